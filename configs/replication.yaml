# The halves of real-data.yaml, for the three engines and sgfa. bcca takes only two views.
#   ./ngfa run configs/replication.yaml --data DATA --out replication
description: >-
  How many factors come back in disjoint halves of the samples, on standardised features with at most 30 factors.
seed: 1
repeats: 3

datasets:
  breast-halves:
    folder: breast-tcga
    views: [mrna.csv, mirna.csv, protein.csv]
    task: replication
  cll-halves:
    folder: cll
    views: [drugs.csv, mutations.csv#drop=IGHV]
    task: replication

preprocess: [standardise]

settings:
  max-factors: 30

methods:
  cvi:
  mean-field:
  gibbs:
  sgfa: {max-iterations: 1000, fill-missing: true}

metrics: [replicated, factors]
