# Can the inclusion probabilities be believed?
#   ./ngfa run configs/calibration.yaml --out calibration
# For a longer reference: --set task.reference.max-iterations=100000
description: >-
  Each engine's inclusion probabilities against those of four Gibbs chains of 2,000 steps, over the loadings that are
  in doubt. The short Gibbs run shows how much of a gap is the sampler's own noise.
seed: 1
repeats: 3

datasets:
  weak-loadings: &base
    simulator: sparse-factors
    samples: 60
    loading-sd: 0.6
    views: {view1: s..s.., view2: .s.sss, view3: ..s.ss, view4: .....s}
  few-samples: {<<: *base, samples: 12, loading-sd: 2}
  correlated: {<<: *base, loading-sd: 1.5, score-correlation: 0.7}

task:
  name: calibration
  reference: {max-iterations: 2000, max-factors: 12}

settings:
  max-factors: 12

methods:
  cvi:
  mean-field:
  cvi-factorised: {method: cvi, posterior: factorised}
  gibbs: {max-iterations: 400}

metrics: [inclusion-error, inclusion-bias, reference-found]
