# The soil of the paper's sections 4.1 and 4.2, with the signs that ppm-theory(7) explains.
# Use it as `material: {include: FILE}`; keys beside `include` replace the ones here.
model: thermal-cam-clay
solid_density: 2000 kg/m3
bulk_modulus: 83 MPa
shear_modulus: 18 MPa
thermal_expansion: 6.67e-4 1/K
reference_temperature: 25 C
critical_state_slope: 1.0
lambda: 0.11
kappa: 0.03
thermal_softening: 0.23
bonding: {N: 2.76, c1: 0.185, c2: 1.42}
retention: {a1: 0.038 1/kPa, b1: 3.49, a2: -335 C, b2: 1, n: 0.718, m: 0.632}
