# A notched sheet of glass under a sudden tension. The crack speeds up and forks.
grid:
  analysis: plane-strain
  shape: box
  origin: [0 mm, -20 mm]
  size: [100 mm, 40 mm]
  spacing: 0.5 mm
  horizon: 1.5 mm
  cracks: [{from: [0 mm, 0 mm], to: [50 mm, 0 mm]}]

material:                           # E = 72 GPa and Poisson's ratio 0.22
  model: thermoelastic
  density: 2440 kg/m3
  bulk_modulus: 42.857143 GPa
  shear_modulus: 29.508197 GPa

fracture:
  release_rate: 3.8 J/m2

boundary:
  top: {face: ymax, traction: {y: 2 MPa}}
  bottom: {face: ymin, traction: {y: -2 MPa}}

solver:
  end_time: 50 us

output:
  frames: 20
