# Expansion, then collapse once the shrinking yield surface meets the stress, then cooling.
title: Heating under load
material: {include: ../../materials/unsaturated-soil.yaml}
initial: {pressure: 200 kPa, specific_volume: 1.9, preconsolidation: 210 kPa, suction: 50 kPa}
path:
  - {test: constant-stress, temperature: 80 C, cycles: 1}
