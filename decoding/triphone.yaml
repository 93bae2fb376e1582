# Tied-state cross-word triphones with LDA and MLLT, sized from the amount of data
format: 1
kind: triphone
mllt: true
lda: true
splice_deltas: auto
word_positions: true
durations: false
silence_states: 5
variance_smoothing: 100
training_beam: 120
stages:
  - {kind: monophones, frames: 200000, passes: 12, realign_every: 2, size: 0.15}
  - {kind: triphones, passes: 8, realign_every: 4, size: 0.35}
  - {kind: triphones, passes: 18, realign_every: 5, transforms: true}
search:
  lm_weight: 14
