# A flexible strip, 2 m wide, loads soft clay, which is then heated from 25 to 75 C.
# Half of it is modelled. For the control run: --set fields.temperature=25C
grid:
  analysis: plane-strain
  shape: box
  origin: [0, -5 m]
  size: [6 m, 5 m]
  spacing: 0.1 m
  horizon: 0.3 m
  grips: {base: ymin, axis: xmin, side: xmax}
  sets:
    footing: {box: [[0, -1 m], [1 m, 0]]}   # a traction needs a set at least two horizons deep

material:
  include: ../../materials/saturated-clay.yaml
  solid_density: 2700 kg/m3
  bulk_modulus: 8 MPa
  shear_modulus: 4 MPa
  thermal_expansion: 3e-5 1/K
  thermal_softening: 0.23

confining_pressure: 20 kPa          # the soil above the level of the footing
gravity: {y: -9.81 m/s2}

initial:
  pressure: 20 kPa
  geostatic: {k0: 0.7}
  specific_volume: 1.9
  overconsolidation_ratio: 1.3

fields:
  temperature: 25 + 50 * max(0, t/(5*s) - 1) * exp(-(x^2 + y^2) / (3*m)^2)

boundary:
  base: {displacement: {x: 0, y: 0}}
  axis: {symmetry: true}
  side: {symmetry: true}
  footing: {normal: [0, 1], traction: {y: [[0 s, 0], [4 s, -50 kPa]]}}

solver:
  damping: 0.5

stages:
  - {name: load, end_time: 5 s}
  - relax: {tolerance: 1e-4}
  - {name: heat, end_time: 10 s}
  - relax: {tolerance: 1e-4}

output:
  probes: {centre: [0, 0], below: [0, -1 m]}
