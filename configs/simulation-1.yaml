# Simulation 1 of Yang & Koeppl (2018), with the pattern of their Table 1.
#
# The paper's two samplers take 100,000 steps. These chains are shorter, so that the study takes minutes.
# To restore them, and its 20 repeats: --set variables.steps=100000 --set repeats=20
# cvi-paper seldom meets its stopping rule, and is stopped after 300 sweeps. For more: --set variables.sweeps=1000
description: >-
  Recovery of six sparse factors from four views of 100 features, at four sample sizes.
seed: 1
repeats: 10

variables:
  steps: 2000
  sweeps: 300

datasets:
  simulation-1:
    simulator: sparse-factors
    samples: [20, 40, 60, 100]
    features: 100
    density: 0.1
    loading-sd: 4           # as in the authors' released data; 2 gives the variance of 4 that the paper prints
    noise-sd: 1
    views:                  # a letter for each factor: s sparse, d dense, . absent
      view1: s..s..
      view2: .s.sss
      view3: ..s.ss
      view4: .....s

task:
  name: recovery
  threshold: 0.15

methods:
  cvi: &paper-model
    slab: element
    noise: sample
    max-factors: ${data.smallest-side}
  cvi-paper:
    <<: *paper-model
    max-iterations: ${variables.sweeps}
  gfa:
    max-factors: ${data.true-factors}
    max-iterations: 100000
  ssgfa: &chain
    max-factors: ${data.half-rank}
    max-iterations: ${variables.steps}
    thinning: 5
  sgfa:                     # with the default prior of R's GFA, which the paper used
    <<: *chain
    ard-shape: 10
    ard-rate: 1
  bass:
    max-factors: 10
    mcmc-steps: 50
    px-steps: 0

metrics: [ssi, factors, true-count, support-precision, support-recall]
