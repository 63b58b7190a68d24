# A first study: it needs no files and takes under a minute.
#   ./ngfa run configs/quickstart.yaml --out quickstart
description: >-
  How well do three methods recover five sparse factors of three simulated views,
  and do they find out how many there are?
seed: 1
repeats: 5

datasets:
  three-views:
    simulator: sparse-factors
    samples: [30, 60]       # a list is a grid: one data set for each value
    features: 50
    density: 0.2
    loading-sd: 2
    views:                  # a letter for each factor: s sparse, d dense, . absent
      view1: s..ss
      view2: .s.ss
      view3: ..s.s

settings:                   # for every method that has them
  max-factors: 10

methods: [cvi, cvi-paper, gfa]

metrics: [ssi, factors, support-precision, support-recall, true-count]
