# No lateral strain: the stress ratio settles at K0, and rises on unloading.
title: Oedometer test
material: {include: ../../materials/saturated-clay.yaml}
initial: {pressure: 50 kPa, specific_volume: 1.9, preconsolidation: 100 kPa}
path:
  - {test: oedometer, stress: {zz: -800 kPa}, steps: 300}
  - {test: oedometer, stress: {zz: -100 kPa}}
