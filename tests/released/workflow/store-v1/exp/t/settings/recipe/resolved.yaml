format: 1
name: t
title: ''
seed: 0
replicas: 1
corpus: {name: null, note: '', train: ../../../../speech/train, dev: null, test: ../../../../speech/test,
  lexicon: null, lm: null, rate: null, band: null, folds: null, fold_by: speaker,
  dev_share: 0.1, dev_limit: null, test_limit: null, raw_rate: null, raw_encoding: null,
  normalise_text: false}
noise:
  rooms: {}
  noises:
    white: {source: white, credit: null, talkers: 16, speech: data}
    pink: {source: pink, credit: null, talkers: 16, speech: data}
  trainings:
    clean:
      rooms: []
      noises: []
      snrs: []
      speaker_snrs: null
      channel: none
      clean_share: null
  tests:
    A:
      rooms: []
      noises: [white]
      snrs: [20.0]
      speaker_snrs: null
      channel: none
      clean: true
      weight: 1.0
  averaged_snrs: null
  weighting: g712
trainings:
- {name: clean, noise: clean, share: 1.0, recogniser: null}
sets: [A]
evaluate_on: test
frontends:
- name: mfcc
  base: mfcc
  labels: {}
  only: {}
  method: mfcc
  frame_length: 25.0
  frame_shift: 10.0
  snip_edges: true
  remove_dc_offset: true
  preemphasis_coefficient: 0.97
  window_type: povey
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 1
  kaiser_beta: 6.0
  preemphasise_signal: false
  low_freq: 20.0
  high_freq: 0.0
  num_mel_bins: 23
  use_power: true
  use_energy: false
  htk_compat: false
  num_ceps: 13
  cepstral_lifter: 22.0
  normalise: mean
  normalise_by: speaker
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
sweep: null
baseline: mfcc
recogniser:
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
  states: 4
  gaussians: 1
  silence_gaussians: 1
  passes: 3
  final_passes: 7
languages: null
tune: null
pairing: null
margin: 0.1
audio_examples: false
analyses: []
tables: []
figures: []
claims: []
shards: 1
keep_features: false
