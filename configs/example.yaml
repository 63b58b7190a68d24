# The data in examples/: made up, so no gene, protein or patient in it is real.
#   ./ngfa simulate configs/example.yaml --out example
description: Five factors in three small views, of which one reaches all, two reach two, and two reach one.
seed: 1

datasets:
  example:
    simulator: sparse-factors
    samples: 120
    density: 0.25
    loading-sd: 1.5
    decimals: 2
    views:
      genes: {pattern: ss.s., features: 80, prefix: gene, mean: 8}
      proteins: {pattern: sss.., features: 40, prefix: protein, missing: 0.03}
      metabolites: {pattern: s.s.s, features: 30, prefix: metabolite, mean: 20}
    labels:
      subtype: {factor: 1, levels: [A, B, C]}
      age: {factor: 3, correlation: 0.7, mean: 58, sd: 11}
      batch: {factor: 4, correlation: 0.8, levels: [first, second]}
      sex: {levels: [female, male]}

methods: [cvi]
