# The paper's Figure 3, read as case 1 made drier; its text gives cases 2 and 3 the same state.
title: Case 3, at 25 °C and 100 kPa of suction
material: {include: ../../materials/unsaturated-soil.yaml}
initial: {pressure: 150 kPa, specific_volume: 1.9, preconsolidation: 250 kPa, temperature: 25 C, suction: 100 kPa}
isoerror:
  volumetric_strain: {to: -2 %}
  temperature: {to: 10 C}
