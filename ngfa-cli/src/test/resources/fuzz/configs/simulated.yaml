seed: 7
repeats: 2
variables:
  most: 3
datasets:
  toy:
    simulator: sparse-factors
    samples: [12, 16]
    features: 8
    density: 0.5
    views: {left: ss, right: s.}
methods:
  cvi:
    max-factors: ${variables.most}
  other: &a {method: gfa}
metrics: [ssi, factors, objective]
