# Held-out prediction of one real view from the others. docs/data.md says how to get the data.
#   ./ngfa run configs/cross-view.yaml --data DATA --out cross-view
description: >-
  One view is predicted from the others for held-out samples, by cvi with its default priors and by ridge regression.
  Means and scales come from the training samples. Where samples are dealt into five folds, each repeat deals them anew.
seed: 1
repeats: 20

datasets:
  breast-tcga:
    folder: breast-tcga
    views: [mrna.csv, mirna.csv, protein.csv]
    task: {target: protein, folds: 5}
  nutrimouse:
    folder: nutrimouse
    views: [gene.csv, lipid.csv]
    task: {target: lipid, folds: 5}
  cll:
    folder: cll
    views: [mutations.csv, drugs.csv]
    task: {target: drugs, folds: 5}
  miyawaki:
    folder: miyawaki
    views: [fmri.csv, image.csv]
    labels: labels.csv
    preprocess: {standardise: [fmri], scale-view: [image]}
    task: {target: image, groups: stimulus}
  digits69:
    folder: digits69
    views: [fmri.csv, image.csv]
    labels: labels.csv
    preprocess: {standardise: [fmri], scale-view: [image]}
    task: {target: image, split: split}

preprocess: [standardise]

task: prediction

methods:
  cvi:
    max-factors: 30
  ridge:

metrics: [r2, mse, factors]
