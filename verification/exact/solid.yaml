# Lame's constants are 6 and 3 GPa, so Poisson's ratio is 1/3, and waves run at 2000 and 1000 m/s.
model: thermoelastic
density: 3000 kg/m3
bulk_modulus: 8 GPa
shear_modulus: 3 GPa
thermal_expansion: 3e-5
