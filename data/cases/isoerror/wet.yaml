# From the yield surface at p = 225 kPa and q = 75 kPa, with pc = 250 kPa.
title: From the wet side
material: {include: ../../materials/unsaturated-soil.yaml}
initial:
  stress: {xx: -200 kPa, yy: -200 kPa, zz: -275 kPa}
  specific_volume: 1.9
  overconsolidation_ratio: 1
  suction: 50 kPa
isoerror:
  volumetric_strain: {from: -0.5 %, to: 0.1 %, points: 31}
  shear_strain: {to: 1 %, points: 31}
