# The fMRI protocol of Yang & Koeppl (2018), for those who have V1_raw_random.mat (see docs/data.md).
# We do not have that file. This config is tested on a small one of the same layout, and the paper's
# mean squared error of 0.224 is not reproduced here.
#   ./ngfa run configs/fmri-paper.yaml --data DATA --out fmri-paper
description: >-
  Models are fitted to the session with random images, and reconstruct the figures of another session from their
  voxels. The paper reports a mean squared error of 0.224 for its method and 0.251 for BCCA.
seed: 1
repeats: 20

datasets:
  miyawaki-random:
    folder: miyawaki
    read: {samples-in: columns}
    views:
      image: V1_raw_random.mat#I
      fmri: V1_raw_random.mat#R

task:
  name: prediction
  target: image
  test:
    image: V1_mean_figure.mat#I2
    fmri: V1_mean_figure.mat#R2
  image: [10, 10]
  pixel-order: columns

settings:
  max-factors: 100

methods:
  cvi: &paper-model
    slab: element
    noise: sample
  cvi-paper: *paper-model
  bcca:
  ridge:
  mean:

metrics: [mse, r2, factors]
