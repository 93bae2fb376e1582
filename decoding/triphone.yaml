# Tied-state cross-word triphones with MLLT, sized from the amount of data
format: 1
kind: triphone
mllt: true
lda: false
durations: false
silence_states: 5
variance_smoothing: 30
training_beam: 120
stages:
  - {kind: monophones, frames: 200000, passes: 12, realign_every: 2, size: 0.25}
  - {kind: triphones, passes: 10, size: 0.5}
  - {kind: triphones, passes: 20, transforms: true}
