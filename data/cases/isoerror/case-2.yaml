# The paper's Figure 2, read as case 1 made warmer; its text gives cases 2 and 3 the same state.
title: Case 2, at 50 °C and 50 kPa of suction
material: {include: ../../materials/unsaturated-soil.yaml}
initial: {pressure: 150 kPa, specific_volume: 1.9, preconsolidation: 250 kPa, temperature: 50 C, suction: 50 kPa}
isoerror:
  volumetric_strain: {to: -2 %}
  temperature: {to: 10 C}
