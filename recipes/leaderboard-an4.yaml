# The leaderboard's best eight and the papers' methods, on naturally spoken English with triphones.
format: 1
title: "Leaderboard on AN4: triphones, in a bank of unseen noises"
board: true
replicas: 5
corpus: {name: an4, rate: 8000} # The rate that the leaderboard's settings were chosen at
noise:
  extends: bank
  dev: {hearings: 1}
  tests: {bank: {hearings: 1}}
trainings: [clean, multi]
recogniser: triphone
aligned_by: {name: plain-mfcc, extends: mfcc}

frontends:
  - {name: mfcc, frame_length: 20, num_mel_bins: 33}
