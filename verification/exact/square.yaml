# The studies add their loads. Strains stay near 1e-7, where the linear solutions hold.
title: An elastic square at rest
grid: {analysis: plane-strain, shape: box, size: [1 m, 1 m], spacing: 62.5 mm, horizon: 125 mm}
material: {include: solid.yaml}
stages: [{relax: {tolerance: 1e-7, max_steps: 100000}}]
