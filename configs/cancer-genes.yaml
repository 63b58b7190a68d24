# Cancer gene prioritisation, as in Yang & Koeppl (2018). docs/data.md says how to get the data.
#   ./ngfa run configs/cancer-genes.yaml --data DATA --out cancer-genes
# cvi-paper seldom meets its stopping rule, and is stopped after 100 sweeps. For more: --set variables.sweeps=1000
description: >-
  Genes are ranked by how strongly the same factors drive their expression and their copy number, and the ranking is
  checked against known cancer genes. The references are the twelve methods of Lahti et al. (2013), scored on the genes
  kept here. sd-ranking uses no model: it ranks by the standard deviation of expression.
seed: 1
repeats: 20

variables:
  sweeps: 100

datasets:
  hyman: &cancer-data
    folder: hyman
    views: [expression.csv, copy-number.csv]
    references: {file: published-auc.csv, metric: auc, column: auc_on_these_genes}
  pollack:
    <<: *cancer-data
    folder: pollack

task:
  name: ranking
  positives: cancer-genes.txt

methods:
  cvi: &paper-model
    slab: element
    noise: sample
    max-factors: ${data.smallest-side}
  cvi-paper:
    <<: *paper-model
    max-iterations: ${variables.sweeps}
  bibfa:                    # the best of its ten starts
    max-factors: ${data.half-rank}
    fill-missing: true      # it cannot take Pollack's missing entries, so they are set to the gene's mean
  sd-ranking:

metrics: [auc, auc-se, factors]
