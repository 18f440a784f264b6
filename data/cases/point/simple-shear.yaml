# The normal stress on the sheared plane holds. A heavily overconsolidated clay peaks and dilates.
title: Simple shear
material: {include: ../../materials/saturated-clay.yaml}
initial: {pressure: 50 kPa, specific_volume: 1.9, overconsolidation_ratio: 6}
path:
  - {test: simple-shear, strain: {xy: 10 %}, steps: 500}
