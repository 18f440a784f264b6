# A notched plate whose two arms are pulled apart slowly, so that its crack grows step by step.
grid:
  analysis: plane-strain
  shape: box
  origin: [0 mm, -30 mm]
  size: [100 mm, 60 mm]
  spacing: 1 mm
  horizon: 3 mm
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

boundary:                           # ease open by 12 um, and go on at 0.6 mm/s
  upper: {displacement: {y: "6e-6 * (1 - cos(pi * min(1, t / 4e-3))) + 0.6e-3 * t"}}
  lower: {displacement: {y: "-6e-6 * (1 - cos(pi * min(1, t / 4e-3))) - 0.6e-3 * t"}}

solver:
  end_time: 40 ms

output:
  frames: 100
  samples: 100
