# What each part of a design is worth, and what it costs where it does not apply. See docs/designs.md.
description: >-
  Six weak factors in three views. Each data set has one kind of structure, and each method uses one part of the design.
  The time course is also predicted at times that were left out.
seed: 1
repeats: 10

variables:
  loading-sd: 0.6

datasets:
  batches:
    simulator: designed-factors
    loading-sd: ${variables.loading-sd}
    views: {a: ssss.., b: ss..s., c: s.s..s}
    batch-sd: 1
  groups:
    simulator: designed-factors
    loading-sd: ${variables.loading-sd}
    views: {a: ssss.., b: ss..s., c: s.s..s}
    scores: gggggg
  time:
    simulator: designed-factors
    loading-sd: ${variables.loading-sd}
    views: {a: ssss.., b: ss..s., c: s.s..s}
    scores: ttnttn
  space:
    simulator: designed-factors
    loading-sd: ${variables.loading-sd}
    views: {a: ssss.., b: ss..s., c: s.s..s}
    scores: ppnnnn
  biclusters:
    simulator: designed-factors
    loading-sd: ${variables.loading-sd}
    views: {a: ssss.., b: ss..s., c: s.s..s}
    scores: bbbbbb
  non-negative:
    simulator: designed-factors
    loading-sd: ${variables.loading-sd}
    views: {a: ssss.., b: ss..s., c: s.s..s}
    non-negative: true
  unmeasured-times:
    simulator: designed-factors
    loading-sd: ${variables.loading-sd}
    views: {a: ssss.., b: ss..s., c: s.s..s}
    scores: ttnttn
    task: {name: unmeasured, target: a, groups: time, folds: 5}

methods:
  cvi:
  covariates: {method: cvi, covariates: batch}
  groups: {method: cvi, groups: group}
  smooth-in-time: {method: cvi, smooth-over: time}
  smooth-in-space: {method: cvi, smooth-over: "x,y"}
  sparse-scores: {method: cvi, scores: sparse}
  non-negative: {method: cvi, loadings: non-negative}

metrics: [loading-correlation, r2, factors, cpu-seconds]
