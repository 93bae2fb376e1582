# Does a front-end's gain with Gaussians survive a neural network?
format: 1
title: "AN4 in a bank of unseen noises: each front-end under triphones and under a network"
replicas: 10

corpus: an4
noise:
  extends: bank
  dev: {hearings: 1}
  tests: {bank: {hearings: 1}}
trainings: [clean, multi]

# In each replica, one model of clean speech aligns for every system.
aligned_by: mfcc
recognisers: [triphone, tdnn]
frontends: [mfcc, fbank, robust, denoised]
