# An edge-notched plate pulled slowly until it tears. Linear fracture mechanics (Tada's formula)
# puts that at 43.71 kPa; the traction eases up to 0.7 of it, and then rises steadily to 1.2.
grid:
  analysis: plane-strain
  shape: box
  origin: [0 mm, -100 mm]
  size: [100 mm, 200 mm]
  spacing: 1.25 mm
  horizon: 3.75 mm
  cracks: [{from: [0 mm, 0 mm], to: [40 mm, 0 mm]}]

material:                           # E = 1 GPa and Poisson's ratio 0.25
  model: thermoelastic
  density: 1000 kg/m3
  bulk_modulus: 666.666667 MPa
  shear_modulus: 400 MPa

fracture:
  release_rate: 1 J/m2

boundary:
  top: {face: ymax, traction: {y: "t < 2.4e-3 ? 15300 * (1 - cos(pi * t / 2.4e-3)) : 30600 + 2.9e6 * (t - 2.4e-3)"}}
  bottom: {face: ymin, traction: {y: "t < 2.4e-3 ? -15300 * (1 - cos(pi * t / 2.4e-3)) : -30600 - 2.9e6 * (t - 2.4e-3)"}}

solver:
  end_time: 10 ms

output:
  frames: 10
  samples: 400
