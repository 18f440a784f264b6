# From the yield surface at p = 25 kPa and q = 75 kPa, with pc = 250 kPa.
title: From the dry side
material: {include: ../../materials/unsaturated-soil.yaml}
initial:
  stress: {xx: 0 kPa, yy: 0 kPa, zz: -75 kPa}
  specific_volume: 1.9
  overconsolidation_ratio: 1
  suction: 50 kPa
isoerror:
  volumetric_strain: {from: -0.5 %, to: 0.1 %, points: 31}
  shear_strain: {to: 1 %, points: 31}
