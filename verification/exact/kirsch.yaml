title: A quarter of a plate with a hole, pulled along x by 1 kPa far away
grid:
  analysis: plane-strain
  shape: box
  size: [1 m, 1 m]
  spacing: 15.625 mm
  horizon: 31.25 mm
  holes: [{sphere: {centre: [0, 0], radius: 0.25 m}}]
  grips: {left: xmin, bottom: ymin}
material: {include: solid.yaml}
boundary: # kirsch.sh replaces the tractions with those of the infinite plate
  left: {symmetry: true}
  bottom: {symmetry: true}
  right: {face: xmax, traction: {x: 1 kPa}}
  top: {face: ymax, traction: {y: 0}}
stages: [{relax: {tolerance: 1e-6}}]
