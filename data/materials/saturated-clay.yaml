# Ordinary Modified Cam-Clay: the constants of unsaturated-soil.yaml, without suction or heat.
model: thermal-cam-clay
solid_density: 2000 kg/m3
bulk_modulus: 83 MPa
shear_modulus: 18 MPa
critical_state_slope: 1.0
lambda: 0.11
kappa: 0.03
