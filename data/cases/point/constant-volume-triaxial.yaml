# As a saturated specimen does when it cannot drain.
title: Constant-volume triaxial test
material: {include: ../../materials/saturated-clay.yaml}
initial: {pressure: 200 kPa, specific_volume: 1.9, overconsolidation_ratio: 1}
path:
  - {test: constant-volume-triaxial, strain: {zz: -2 %}, steps: 400}
