# Strains reach several percent, so the finite rotations and the stress update take part.
title: A block under every kind of smooth load at once
grid:
  analysis: plane-strain
  shape: box
  size: [1 m, 1 m]
  spacing: 125 mm
  horizon: 250 mm
  grips: {base: ymin}
material: {include: solid.yaml}
boundary:
  base: {displacement: {x: "0.05 * sin(t / ms)^4", y: 0}}
  push: {face: ymax, traction: {x: "-100 * MPa * sin(t / ms)^2"}}
confining_pressure: "100 * MPa * sin(2 * t / ms)^2"
gravity: {y: -2e4}
fields: {temperature: "25 + 500 * x * sin(t / ms)^2"}
solver: {end_time: 2 ms}
output: {frames: 1, samples: 1}
