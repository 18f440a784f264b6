# The paper's Figure 1.
title: Case 1, at 25 °C and 50 kPa of suction
material: {include: ../../materials/unsaturated-soil.yaml}
initial: {pressure: 150 kPa, specific_volume: 1.9, preconsolidation: 250 kPa, temperature: 25 C, suction: 50 kPa}
isoerror:
  volumetric_strain: {to: -2 %}
  temperature: {to: 10 C}
