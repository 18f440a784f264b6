# A layer of stiff clay, stuck to a rigid base, cracks as it dries from the top.
grid:
  analysis: plane-strain
  shape: box
  origin: [0, -20 mm]
  size: [200 mm, 20 mm]
  spacing: 1 mm
  horizon: 3 mm
  grips: {base: ymin, left: xmin, right: xmax}

material:
  model: thermoelastic
  solid_density: 2700 kg/m3
  bulk_modulus: 10 MPa
  shear_modulus: {mean: 4 MPa, deviation: 20 %, seed: 1}  # flaws, for the cracks to start from
  retention: {a1: 0.002 1/kPa, n: 1.5, m: 0.33}

initial:
  specific_volume: 1.8

fields:
  suction: 300*kPa * t/(100*ms) * exp(y/(8*mm))

fracture:
  release_rate: 1 N/m

boundary:
  base: {displacement: {x: 0, y: 0}}
  left: {symmetry: true}            # the layer goes on to either side
  right: {symmetry: true}

solver:
  balance: mixture                  # suction shrinks the clay
  end_time: 100 ms
  damping: 0.3

output:
  frames: 20
