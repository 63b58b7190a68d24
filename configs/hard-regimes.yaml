# Where do collapsing and the hierarchical prior help? Each data set makes one thing hard.
#   ./ngfa run configs/hard-regimes.yaml --out hard-regimes
description: >-
  Six sparse factors with weak loadings, few samples, correlated scores, many views or very few loadings. cvi and
  mean-field differ only in collapsing; the independent variants lack the prior that views share.
seed: 1
repeats: 8

datasets:
  weak-loadings: &base
    simulator: sparse-factors
    samples: 60
    loading-sd: 0.6
    views: {view1: s..s.., view2: .s.sss, view3: ..s.ss, view4: .....s}
  few-samples: {<<: *base, samples: 12, loading-sd: 2}
  correlated: {<<: *base, loading-sd: 1.5, score-correlation: 0.7}
  very-sparse: {<<: *base, loading-sd: 2, density: 0.02}
  many-views:
    <<: *base
    features: 25
    loading-sd: 0.7
    views: {a: ss.s.., b: ss..s., c: ss...s, d: sss..., e: ss.s.., f: ss..s., g: ss...s, h: sss...,
      i: s..s.., j: s...s., k: s....s, l: s.s..., m: s..s.., n: s...s., o: s....s, p: s.s...}

settings:
  max-factors: 12

methods:
  cvi:
  mean-field:
  cvi-independent: {method: cvi, inclusion: beta-bernoulli}
  mean-field-independent: {method: mean-field, inclusion: beta-bernoulli}

metrics: [loading-correlation, factors, support-precision, support-recall, ssi, true-count]
