# The case behind the stream and the checkpoint of format version 1, which were stopped at 30 us.
# A strip is torn beside a pre-crack while the whole of it drifts along x at 1 m/s.
grid:
  analysis: plane-strain
  shape: box
  size: [8 mm, 6 mm]
  spacing: 1 mm
  horizon: 2 mm
  cracks: [{from: [0 mm, 3 mm], to: [3 mm, 3 mm]}]
material: {model: thermoelastic, density: 1000 kg/m3, bulk_modulus: 20 MPa, shear_modulus: 12 MPa}
initial: {velocity: {x: 1 m/s}, velocity_gradient: {yy: 1500 1/s}}
fracture: {release_rate: 4 N/m, criterion: bond-work}
solver: {end_time: 30 us, time_step: 0.5 us}
output: {frames: 1, samples: 3, probes: {tip: [3.5 mm, 3.5 mm]}}
