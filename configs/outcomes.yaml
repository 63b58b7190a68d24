# Do the factors predict an outcome as well as all the features do? docs/data.md says how to get the data.
#   ./ngfa run configs/outcomes.yaml --data DATA --out outcomes
description: >-
  Outcomes of held-out samples, from the predictor of ngfa fit --outcome and from the same ridge regression on all
  standardised features.
seed: 1
repeats: 3

datasets:
  ibd-disease:
    folder: ibd
    views: [species.csv, metabolites.csv]
    labels: labels.csv
    preprocess: {transform: {species: clr, metabolites: log1p}}
    task: {name: outcome, column: ibd}
  cll-ighv: &cll
    folder: cll
    views: [drugs.csv, mutations.csv#drop=IGHV]
    labels: labels.csv
    task: {name: outcome, column: IGHV}
  cll-treatment: {<<: *cll, task: {name: outcome, column: TTT, event: treatedAfter}}
  breast-subtype:
    folder: breast-tcga
    views: [mrna.csv, mirna.csv, protein.csv]
    labels: labels.csv
    task: {name: outcome, column: subtype}

methods:
  cvi: {consensus: true}
  ridge:

metrics: [outcome]
