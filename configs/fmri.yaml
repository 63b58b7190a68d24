# Images from brain activity, on the public recordings. docs/data.md says how to get the data.
# The paper trains on other recordings; fmri-paper.yaml has its protocol.
#   ./ngfa run configs/fmri.yaml --data DATA --out fmri
# cvi-paper seldom meets its stopping rule, and is stopped after 200 sweeps. For more: --set variables.sweeps=1000
# bcca is stopped after 500 iterations. For more: --set methods.bcca.max-iterations=10000
description: >-
  Held-out images are reconstructed from voxels. On miyawaki each of the ten figures is held out in turn, with all of
  its trials; digits69 has its own test set. The mean squared error is in the units of the pixels.
seed: 1
repeats: 20

variables:
  sweeps: 200

datasets:
  miyawaki:
    folder: miyawaki
    views: [fmri.csv, image.csv]
    labels: labels.csv
    task: {groups: stimulus, image: [10, 10]}
  digits69:
    folder: digits69
    views: [fmri.csv, image.csv]
    labels: labels.csv
    task: {split: split, image: [28, 28]}

preprocess:
  standardise: [fmri]

task:
  name: prediction
  target: image
  pixel-order: columns

settings:
  max-factors: 30

methods:
  cvi: &paper-model
    slab: element
    noise: sample
  cvi-paper:
    <<: *paper-model
    max-iterations: ${variables.sweeps}
  bcca:
    max-iterations: 500
  ridge:
  mean:

metrics: [r2, mse, factors]
