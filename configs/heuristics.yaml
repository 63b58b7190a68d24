# What does each default and each heuristic buy? docs/data.md says how to get the real data.
#   ./ngfa run configs/heuristics.yaml --data DATA --out heuristics
description: >-
  The analysis of ngfa fit with one thing changed at a time: in halves of two real data sets, in predicting a view, and
  on simulations that each make one thing hard.
seed: 1
repeats: 4

datasets:
  breast: {folder: breast-tcga, views: [mrna.csv, mirna.csv, protein.csv], task: replication}
  cll: {folder: cll, views: [drugs.csv, mutations.csv], task: replication}
  lipids: {folder: nutrimouse, views: [gene.csv, lipid.csv], task: {name: prediction, target: lipid, folds: 3}}
  weak: &simulated
    simulator: sparse-factors
    samples: 60
    loading-sd: 0.6
    views: {view1: s..s.., view2: .s.sss, view3: ..s.ss, view4: .....s}
  few-samples: {<<: *simulated, samples: 12, loading-sd: 2}
  correlated: {<<: *simulated, loading-sd: 1.5, score-correlation: 0.7}
  very-sparse: {<<: *simulated, loading-sd: 2, density: 0.02}
  many-views:
    <<: *simulated
    features: 25
    loading-sd: 0.7
    views: {a: ss.s.., b: ss..s., c: ss...s, d: sss..., e: ss.s.., f: ss..s., g: ss...s, h: sss...,
      i: s..s.., j: s...s., k: s....s, l: s.s..., m: s..s.., n: s...s., o: s....s, p: s.s...}

methods:
  default: &cvi {method: cvi, consensus: true}
  one-fit: {<<: *cvi, consensus: false}
  no-refits: {<<: *cvi, resamples: 0}
  short-members: {<<: *cvi, member-iterations: 40}
  heavy-tails: {<<: *cvi, loadings: heavy-tailed}
  noise-by-feature: {<<: *cvi, noise: feature}
  no-screening: {<<: *cvi, screen: false}
  random-start: {<<: *cvi, start: random}
  no-extrapolation: {<<: *cvi, extrapolate: false}
  no-search: {<<: *cvi, search: false}
  no-add: {<<: *cvi, moves: -add}
  no-add-weighted: {<<: *cvi, moves: -add-weighted}
  no-add-shared: {<<: *cvi, moves: -add-shared}
  no-extend: {<<: *cvi, moves: -extend}
  no-merge: {<<: *cvi, moves: -merge}
  no-unmix: {<<: *cvi, moves: -unmix}

metrics: [leading-correlation, loading-correlation, r2, replicated, factors, cpu-seconds]
