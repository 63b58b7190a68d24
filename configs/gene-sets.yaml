# Sets as a prior, on data simulated from your own GMT file. See docs/designs.md.
#   ./ngfa run configs/gene-sets.yaml --set variables.gmt=FILE.gmt --out gene-sets
description: >-
  Five factors each load on one set, in which a fifth of the members are replaced by other features. The loadings go from
  too weak to find without the sets to clear.
seed: 1
repeats: 10

variables:
  gmt: sets.gmt

datasets:
  pathways:
    simulator: set-factors
    sets: ${variables.gmt}
    loading: [0.4, 0.6, 1]

methods:
  cvi:
  informed: {method: cvi, informed-by: "${variables.gmt}"}

metrics: [loading-correlation, factors, cpu-seconds]
