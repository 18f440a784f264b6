#fields.suction={table: field.csv}
title: "a \"b\""
material: {include: soil.yaml, shear_modulus: {mean: 18 MPa, deviation: 0.1, seed: 3}}
initial: &start {pressure: 20*kPa*y/m}
regions:
  clay: {initial: {<<: *start, specific_volume: 2}}
fields: {temperature: "x > 0 ? max(20, 30*t) : sin(pi*z)"}
gravity: [0,-9.81]
