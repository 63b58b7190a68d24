datasets:
  own:
    views: [a.csv, b.csv]
    read: {match-names: loose, keep: ["*"], missing: [-999]}
preprocess: {standardise: [a], fill-missing: all}
task: {name: prediction, target: b, folds: 2}
methods: [cvi, ridge]
settings:
  max-factors: [2, 3]
metrics: [r2]
