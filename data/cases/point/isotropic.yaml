# Load past the preconsolidation, unload, and reload.
title: Isotropic compression
material: {include: ../../materials/saturated-clay.yaml}
initial: {pressure: 50 kPa, specific_volume: 1.9, preconsolidation: 100 kPa}
path:
  - {test: isotropic, pressure: 400 kPa}
  - {test: isotropic, pressure: 100 kPa, steps: 20}
  - {test: isotropic, pressure: 800 kPa}
