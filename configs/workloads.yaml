# The two workloads on which speed is measured. Both have 15 factors with 10% standard normal loadings.
#   ./ngfa run configs/workloads.yaml --out speed --threads 1    times the fits
#   ./ngfa simulate configs/workloads.yaml --out data            writes them for other programs (220 MB)
description: >-
  Seconds for a whole fit from at most 30 factors, without reading files, on a wide and on a tall data set.
seed: 1
repeats: 1
threads-per-fit: 1

datasets:
  wide:
    simulator: sparse-factors
    samples: 500
    decimals: 4
    views:
      view1: {features: 10000, pattern: s..ss..ss..ss..}
      view2: {features: 5000, pattern: .s.s.s.s.s.s.s.}
      view3: {features: 5000, pattern: ..ss..ss..ss..s}
  tall:
    simulator: sparse-factors
    samples: 20000
    features: 500
    decimals: 4
    views:
      view1: s.ss.ss.ss.ss.s
      view2: .ss.ss.ss.ss.ss

task:
  name: recovery
  threshold: 0

settings:
  max-factors: 30

methods: [cvi]

metrics: [seconds, ssi-joined, factors, iterations, memory-mb]
