# The study that is run both on Spark and embedded. 'renamed' comes from the plug-in beside this file.
seed: 3
repeats: 2
datasets:
  simulated:
    simulator: sparse-factors
    samples: 40
    features: 30
    density: 0.3
    loading-sd: 2
    views: {view1: s.s, view2: .ss}
settings: {max-factors: 6}
methods: [cvi, gfa, renamed]
metrics: [ssi, factors, support-recall, objective]
