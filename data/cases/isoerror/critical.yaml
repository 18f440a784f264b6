# From the yield surface at p = 125 kPa and q = 125 kPa, with pc = 250 kPa.
title: From critical state
material: {include: ../../materials/unsaturated-soil.yaml}
initial:
  stress: {xx: -83.333333333333 kPa, yy: -83.333333333333 kPa, zz: -208.333333333333 kPa}
  specific_volume: 1.9
  overconsolidation_ratio: 1
  suction: 50 kPa
isoerror:
  volumetric_strain: {from: -0.5 %, to: 0.1 %, points: 31}
  shear_strain: {to: 1 %, points: 31}
