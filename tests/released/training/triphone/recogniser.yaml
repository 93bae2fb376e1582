format: 1
kind: triphone
silence_states: 5
silence_probability: 0.5
variance_floor: 0.01
variance_smoothing: 100.0
training_beam: 120.0
search:
  beam: 13.0
  max_active: 2000
  lm_weight: 4.0
  insertion_penalty: 0.0
  duration_weight: 3.0
  lm_weights: [8.0, 10.0, 12.0, 14.0, 16.0, 18.0, 20.0, 23.0, 26.0]
  insertion_penalties: [-1.0, -0.5, 0.0, 0.5, 1.0, 2.0, 4.0]
  lattice_beam: 6.0
states: 3
pdfs: 24
gaussians: 40
word_positions: true
mllt: true
lda: true
splice: 1
lda_dimension: 6
durations: true
stages:
- {kind: monophones, passes: 12, realign_every: 2, frames: 200000, size: 0.15, transforms: false}
- {kind: triphones, passes: 8, realign_every: 4, frames: null, size: 0.35, transforms: false}
- {kind: triphones, passes: 18, realign_every: 5, frames: null, size: 1.0, transforms: true}
