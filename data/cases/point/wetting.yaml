# Load a dry specimen in the oedometer, then flood it: it collapses.
title: Wetting under load
material: {include: ../../materials/unsaturated-soil.yaml}
initial: {pressure: 20 kPa, specific_volume: 1.9, saturated_preconsolidation: 20 kPa, suction: 25 kPa}
path:
  - {test: oedometer, stress: {zz: -100 kPa}}
  - {test: oedometer, suction: 0 kPa, steps: 250}
