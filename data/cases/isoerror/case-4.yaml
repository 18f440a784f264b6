# The state that the paper's text gives for both of its cases 2 and 3.
title: Cases 2 and 3 as printed, at 50 °C and 100 kPa of suction
material: {include: ../../materials/unsaturated-soil.yaml}
initial: {pressure: 150 kPa, specific_volume: 1.9, preconsolidation: 250 kPa, temperature: 50 C, suction: 100 kPa}
isoerror:
  volumetric_strain: {to: -2 %}
  temperature: {to: 10 C}
