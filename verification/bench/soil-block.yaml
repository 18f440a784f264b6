# The block as a normally consolidated soil that is wetted, heated and sheared: every point yields.
grid: {analysis: 3d, shape: box, size: [20 mm, 20 mm, 20 mm], spacing: 0.5 mm, horizon: 1.5075 mm}

material:
  model: thermal-cam-clay
  solid_density: 2000 kg/m3
  bulk_modulus: 83 MPa
  shear_modulus: 18 MPa
  thermal_expansion: 6.67e-4 1/K
  critical_state_slope: 1.0
  lambda: 0.11
  kappa: 0.03
  thermal_softening: 0.23
  bonding: {N: 2.76, c1: 0.185, c2: 1.42}
  retention: {a1: 0.038 1/kPa, b1: 3.49, a2: -335 C, b2: 1, n: 0.718, m: 0.632}

initial:
  pressure: 200 kPa
  specific_volume: 1.9
  overconsolidation_ratio: 1
  velocity_gradient: {xx: -100 1/s}

fields:
  temperature: [[0 s, 25 C], [2e-6 s, 26 C]]
  suction: [[0 s, 25 kPa], [2e-6 s, 15 kPa]]

confining_pressure: 200 kPa
solver: {end_time: 2e-6 s, time_step: 2e-8 s}
output: {frames: 1, samples: 1}
