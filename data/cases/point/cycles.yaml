# Two-way cycles of strain at constant volume: p falls toward critical state.
title: Cyclic triaxial test
material: {include: ../../materials/saturated-clay.yaml}
initial: {pressure: 200 kPa, specific_volume: 1.9, overconsolidation_ratio: 1}
path:
  - {test: constant-volume-triaxial, strain: {zz: -0.1 %}, steps: 50}
  - {test: constant-volume-triaxial, strain: {zz: 0.3 %}, cycles: 5}
