# A notched plate whose two arms are pulled apart slowly, so that its crack grows step by step.
grid:
  analysis: plane-strain
  shape: box
  origin: [0 mm, -30 mm]
  size: [100 mm, 60 mm]
  spacing: 1.25 mm
  horizon: 3.75 mm
  cracks: [{from: [0 mm, 0 mm], to: [40 mm, 0 mm]}]
  sets:
    upper: {box: [[0 mm, 0 mm], [10 mm, 30 mm]]}
    lower: {box: [[0 mm, -30 mm], [10 mm, 0 mm]]}

material:                           # E = 1 GPa and Poisson's ratio 0.25
  model: thermoelastic
  density: 1000 kg/m3
  bulk_modulus: 666.666667 MPa
  shear_modulus: 400 MPa

fracture:
  release_rate: 1 J/m2

boundary:
  upper: {displacement: {y: [[0 ms, 0 um], [12 ms, 30 um]]}}
  lower: {displacement: {y: [[0 ms, 0 um], [12 ms, -30 um]]}}

solver:
  end_time: 12 ms
  damping: 0.3

output:
  frames: 60
  samples: 60
