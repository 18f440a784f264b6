# The plate of the Kalthoff-Winkler experiment: E = 190 GPa and Poisson's ratio 0.3.
model: thermoelastic
density: 8000 kg/m3
bulk_modulus: 158.333333 GPa
shear_modulus: 73.0769231 GPa
