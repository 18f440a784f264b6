# A steel plate struck between two notches. In the experiment, cracks leave the notches' tips at
# about 70 degrees to them.
grid:
  analysis: plane-strain
  shape: box
  origin: [0 mm, -100 mm]
  size: [100 mm, 200 mm]
  thickness: 9 mm
  spacing: 1 mm
  horizon: 3 mm
  cracks:                           # between two rows of points
    - {from: [0 mm, 25 mm], to: [50 mm, 25 mm]}
    - {from: [0 mm, -25 mm], to: [50 mm, -25 mm]}
  sets:
    struck: {box: [[0 mm, -25 mm], [3 mm, 25 mm]]}

material: {include: ../../materials/maraging-steel.yaml}

fracture:
  release_rate: 22.2 kJ/m2

boundary:                           # 16 m/s, reached in 1 us
  struck: {displacement: {x: "t < 1e-6 ? 8e6 * t^2 : 16 * t - 8e-6"}}

solver:
  end_time: 90 us

output:
  frames: 18
