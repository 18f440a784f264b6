# The cell pressure holds. A lightly overconsolidated clay hardens toward critical state.
title: Drained triaxial test
material: {include: ../../materials/saturated-clay.yaml}
initial: {pressure: 100 kPa, specific_volume: 1.9, overconsolidation_ratio: 1.5}
path:
  - {test: drained-triaxial, strain: {zz: -30 %}, steps: 600}
