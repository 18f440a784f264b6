# Between smooth walls, the bar is a strip of an endless plane.
title: A standing wave, started by a sudden body force
grid:
  analysis: plane-strain
  shape: box
  size: [1 m, 0.25 m]
  spacing: 31.25 mm
  horizon: 93.75 mm
  grips: {left: xmin, right: xmax, bottom: ymin, top: ymax}
material: {include: solid.yaml}
boundary:
  left: {symmetry: true}
  right: {symmetry: true}
  bottom: {symmetry: true}
  top: {symmetry: true}
body_force: {x: "1000 * sin(pi * x)"}
solver: {end_time: 1 ms, time_step: 1 us, stabilization: 0.35}
output: {frames: 1, samples: 50, probes: {gauge: [0.3 m, 0.1 m]}}
