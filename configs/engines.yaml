# The engines of one model against time, and what each improvement on the paper's algorithm is worth.
# Times are of fits that run side by side, one on each core. For quieter ones, add --threads 1.
# Each of the sampler's chains takes 500 steps. For longer ones: --set methods.gibbs.max-iterations=100000
description: >-
  Collapsed and uncollapsed variational inference and Gibbs sampling, on the paper's model and simulations. The coupled
  posterior, the spectral start and the factor search are each switched off in turn, and the mass of the beta process
  is varied around its default of 1.
seed: 1
repeats: 20

datasets:
  simulation-1:
    simulator: sparse-factors
    samples: 60
    loading-sd: 4
    views: {view1: s..s.., view2: .s.sss, view3: ..s.ss, view4: .....s}
  simulation-2:
    simulator: sparse-factors
    samples: 60
    loading-sd: 4
    views: {view1: s...d..., view2: .s.s.d.., view3: ..ss..d., view4: ..s....d}

settings:
  slab: element
  noise: sample
  max-factors: 20

methods:
  cvi:
  mean-field:
  gibbs: {max-iterations: 500, max-factors: auto}
  cvi-paper:
  paper-spectral-start: {method: cvi-paper, start: spectral}
  cvi-factorised: {method: cvi, posterior: factorised}
  cvi-random-start: {method: cvi, start: random}
  cvi-no-search: {method: cvi, search: false}
  cvi-with: {method: cvi, kappa: [0.1, 10]}

metrics: [ssi, seconds, factors, true-count, iterations, memory-mb]
