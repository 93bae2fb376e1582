format: 1
name: aurora
title: Connected digits in noise, as in Aurora-2
seed: 0
replicas: 10
corpus:
  name: fsdd-strings
  note: ''
  train: null
  dev: null
  test: null
  lexicon: null
  lm: null
  rate: null
  band: null
  folds: null
  fold_by: speaker
  dev_share: 0.1
  dev_limit: null
  test_limit: null
  raw_rate: null
  raw_encoding: null
  normalise_text: false
  max_digits: 7
  lead_in: [0.15, 0.25]
  tail: [0.1, 0.2]
  floor_db: 45.0
  seed: 0
  gap: [0.04, 0.16]
  train_takes: 35
  dev_takes: 5
  test_takes: 10
noise:
  rooms: {}
  noises:
    rain: {source: rain, credit: null, talkers: 16, speech: data}
    machine: {source: machine, credit: null, talkers: 16, speech: data}
    babble: {source: babble, credit: null, talkers: 16, speech: an4}
    modelled-car: {source: car, credit: null, talkers: 16, speech: data}
    restaurant: {source: restaurant, credit: null, talkers: 16, speech: data}
    street: {source: street, credit: null, talkers: 16, speech: data}
    train: {source: train, credit: null, talkers: 16, speech: data}
    wind: {source: wind, credit: null, talkers: 16, speech: data}
  trainings:
    clean:
      rooms: []
      noises: []
      bank: null
      hearings: 1
      snrs: []
      speaker_snrs: null
      channel: g712
      clean_share: null
    multi:
      rooms: []
      noises: [rain, machine, babble, modelled-car]
      bank: null
      hearings: 1
      snrs: [20.0, 15.0, 10.0, 5.0]
      speaker_snrs: null
      channel: g712
      clean_share: null
  tests:
    A:
      rooms: []
      noises: [rain, machine, babble, modelled-car]
      bank: null
      hearings: 1
      snrs: [20.0, 15.0, 10.0, 5.0, 0.0, -5.0]
      speaker_snrs: null
      channel: g712
      clean: true
      weight: 0.4
    B:
      rooms: []
      noises: [restaurant, street, train, wind]
      bank: null
      hearings: 1
      snrs: [20.0, 15.0, 10.0, 5.0, 0.0, -5.0]
      speaker_snrs: null
      channel: g712
      clean: true
      weight: 0.4
    C:
      rooms: []
      noises: [rain, street]
      bank: null
      hearings: 1
      snrs: [20.0, 15.0, 10.0, 5.0, 0.0, -5.0]
      speaker_snrs: null
      channel: mirs
      clean: true
      weight: 0.2
  dev:
    rooms: []
    noises: []
    bank: {source: everyday, credit: null, name: null, part: null}
    hearings: 2
    snrs: [15.0, 10.0, 5.0]
    speaker_snrs: null
    channel: g712
    clean: false
    weight: 1.0
  averaged_snrs: [20.0, 15.0, 10.0, 5.0, 0.0]
  weighting: g712
trainings:
- {name: clean, noise: clean, share: 1.0, recogniser: null, tune: null}
- {name: multi, noise: multi, share: 1.0, recogniser: null, tune: null}
sets: [A, B, C]
evaluate_on: test
frontends:
- name: wi007
  base: wi007
  labels: {}
  only: {}
  method: wi007
  frame_length: 25.0
  frame_shift: 10.0
  snip_edges: true
  remove_dc_offset: false
  preemphasis_coefficient: 0.97
  window_type: hamming
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 1
  kaiser_beta: 6.0
  preemphasise_signal: true
  low_freq: 64.0
  high_freq: 0.0
  num_mel_bins: 23
  use_power: false
  use_energy: true
  htk_compat: false
  num_ceps: 13
  cepstral_lifter: 0.0
  offset_pole: 0.999
  log_floor: -50.0
  use_c0: false
  normalise: none
  normalise_by: speaker
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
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
- name: robust
  base: robust
  labels: {}
  only: {}
  method: pncc
  mean_power_pole: 0.999
  exponent: 0.06666666666666667
  frame_length: 25.6
  frame_shift: 10.0
  snip_edges: true
  remove_dc_offset: false
  preemphasis_coefficient: 0.97
  window_type: hamming
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 2
  kaiser_beta: 6.0
  preemphasise_signal: true
  low_freq: 100.0
  high_freq: 0.0
  num_channels: 40
  num_ceps: 13
  frames_either_side: 4
  channels_either_side: 8
  rise: 0.999
  fall: 0.5
  masking_decay: 0.85
  masking_depth: 0.2
  excitation_ratio: 2.0
  normalise: mean
  normalise_by: utterance
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after:
  - {method: mva, order: 2, standardise: true}
  test: {}
sweep: null
enhancers: null
baseline: wi007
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
  states: 16
  gaussians: 3
  silence_gaussians: 6
  passes: 3
  final_passes: 7
aligned_by: null
languages: null
tune: auto
normaliser: null
pairing: null
margin: 0.1
gain_to_show: 0.05
audio_examples: true
analyses: []
tables: []
figures: []
board: false
paper: null
claims: []
shards: 1
keep_features: false
keep_enhanced: false
