# Three questions on real data, for ngfa and its rivals. docs/data.md says how to get the data.
#   ./ngfa run configs/real-data.yaml --data DATA --out real-data --allow-external
# mofapy2 must be installed for python3; it fits the mutations as Bernoulli, as is its default.
# To do without it: --set methods=cvi,cvi-bare,pca,varimax,ridge,gfa,ssgfa,bass
# ssgfa and bass are stopped after 1,000 steps. For more: --set variables.steps=5000
description: >-
  How many factors come back in disjoint halves of the samples, how well a held-out view is predicted, and how well
  the first 15 factors tell known labels. Every method gets the same standardised features and at most 30 factors.
seed: 1
repeats: 3

variables:
  steps: 1000

datasets:
  breast-halves: &breast
    folder: breast-tcga
    views: [mrna.csv, mirna.csv, protein.csv]
    labels: labels.csv
    task: replication
  cll-halves: &cll
    folder: cll
    views: [drugs.csv, mutations.csv#drop=IGHV]
    labels: labels.csv
    task: replication
  breast-protein: {<<: *breast, task: {name: prediction, target: protein, folds: 3}}
  cll-drugs: {<<: *cll, task: {name: prediction, target: drugs, folds: 3}}
  nutrimouse-lipids:
    folder: nutrimouse
    views: [gene.csv, lipid.csv]
    task: {name: prediction, target: lipid, folds: 3}
  breast-subtype: {<<: *breast, task: {name: labels, column: subtype}}
  cll-ighv: {<<: *cll, task: {name: labels, column: IGHV}}
  nci60-tissue:
    folder: nci60
    views: [agilent.csv, hgu133.csv, hgu133p2.csv, hgu95.csv]
    labels: labels.csv
    task: {name: labels, column: tissue}

preprocess: [standardise]

settings:
  max-factors: 30

methods:
  cvi: {consensus: true}    # as ngfa fit runs it, with screening, the consensus and the dense remainder
  cvi-bare: {method: cvi}
  mofapy2: {method: external, command: [python3, adapters/run_mofapy2.py]}
  pca: {fill-missing: true}
  varimax: {method: pca, rotation: varimax, fill-missing: true}
  ridge:
  gfa: {fill-missing: true}
  ssgfa: {max-iterations: "${variables.steps}"}
  bass: {max-iterations: "${variables.steps}", fill-missing: true}

metrics: [replicated, r2, accuracy, leading-correlation, replicated-share, marked, marked-replicated, factors, cpu-seconds]
