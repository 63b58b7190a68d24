# Three priors on the loadings under one recipe, so each gets the same start, moves and stopping rule.
# docs/data.md says how to get the real data. From ngfa's root:
#   ./ngfa run examples/horseshoe/priors.yaml --plugins examples/horseshoe/target/horseshoe.jar --data DATA --out priors
description: >-
  The hierarchical beta process, the multiplicative gamma process and the horseshoe: how well they recover sparse and dense
  loadings, and how well they predict a held-out view of real data.
seed: 1
repeats: 5

datasets:
  simulation-2:
    simulator: sparse-factors
    samples: 60
    loading-sd: 4
    views: {view1: s...d..., view2: .s.s.d.., view3: ..ss..d., view4: ..s....d}
  weak:
    simulator: sparse-factors
    samples: 60
    loading-sd: 0.7
    views: {view1: s..s.., view2: .s.sss, view3: ..s.ss, view4: .....s}
  dense:
    simulator: sparse-factors
    samples: 60
    loading-sd: 0.5
    views: {view1: dd.d, view2: d.dd}
  breast-protein:
    folder: breast-tcga
    views: [mrna.csv, mirna.csv, protein.csv]
    task: {name: prediction, target: protein, folds: 3}
  nutrimouse-lipids:
    folder: nutrimouse
    views: [gene.csv, lipid.csv]
    task: {name: prediction, target: lipid, folds: 3}

settings:
  max-factors: 30

methods:
  beta-process: {method: cvi}
  beta-process-heavy-tails: {method: cvi, loadings: heavy-tailed}
  gamma-process: {method: cvi, loadings: gamma-process}
  horseshoe: {method: cvi, loadings: horseshoe}

metrics: [ssi, dsi, r2, factors, true-count, cpu-seconds]
