# Triphones on AN4, trained clean, in the noises of Aurora's set B.
format: 1
title: "AN4: triphones in unseen noises, clean training"
replicas: 10
corpus: an4
noise:
  noises: {restaurant: restaurant, street: street, train: train, wind: wind}
  weighting: none
  trainings:
    clean: {}
  dev: {bank: everyday, snrs: [15, 5], hearings: 2, clean: false}
  tests:
    B: {noises: [restaurant, street, train, wind], snrs: [15, 5]}
recogniser: triphone

frontends:
  - wi007
  - mfcc
  - {name: mfcc-mva, extends: mfcc, after: [mva]}
  - robust
  - denoised
