# One point of shear-band.yaml, wetted as it is compressed. See the acoustic columns.
title: Plane-strain biaxial test
material: {include: ../../materials/unsaturated-soil.yaml}
initial: {pressure: 35 kPa, specific_volume: 1.9, saturated_preconsolidation: 20 kPa, suction: 25 kPa}
path:
  - {test: biaxial, strain: {yy: -5 %}, suction: 10 kPa, steps: 500}
