# Tied-state cross-word triphones with MLLT, sized from the amount of data
format: 1
kind: triphone
mllt: true
lda: false
durations: false
silence_states: 5
variance_smoothing: 100
training_beam: 120
stages:
  - {kind: monophones, frames: 200000, passes: 8, realign_every: 3, size: 0.12}
  - {kind: triphones, passes: 7, size: 0.35}
  - {kind: triphones, passes: 16, realign_every: 6, transforms: true}
