format: 1
kind: tdnn
parent:
  kind: digits
  silence_states: 3
  silence_probability: 0.5
  variance_floor: 0.01
  variance_smoothing: 0.0
  training_beam: 250.0
  search:
    beam: 13.0
    max_active: 2000
    lm_weight: 16.0
    insertion_penalty: 0.0
    duration_weight: 3.0
    lm_weights: [8.0, 10.0, 12.0, 14.0, 16.0, 18.0, 20.0, 23.0, 26.0]
    insertion_penalties: [-1.0, -0.5, 0.0, 0.5, 1.0, 2.0, 4.0]
    tune_on: wer
    lattice_beam: 6.0
    graph: auto
    one_word: false
  states: 16
  gaussians: 3
  silence_gaussians: 6
  passes: 3
  final_passes: 7
layers: 5
units: 8
epochs: null
learning_rate: 0.004
weight_decay: 0.4
batch: 1
tempo: 0.15
masked: 0.1
search:
  beam: 13.0
  max_active: 2000
  lm_weight: 6.0
  insertion_penalty: 0.0
  duration_weight: 3.0
  lm_weights: [4.0, 5.0, 6.0, 7.0, 8.0, 10.0, 12.0]
  insertion_penalties: [-1.0, -0.5, 0.0, 0.5, 1.0, 2.0, 4.0]
  tune_on: wer
  lattice_beam: 6.0
  graph: auto
  one_word: false
