format: 1
name: calibration-digits
title: Calibration on digit strings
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
  noises: {}
  trainings:
    clean:
      rooms: []
      noises: []
      bank: null
      hearings: 1
      snrs: []
      speaker_snrs: null
      channel: none
      clean_share: null
    multi:
      rooms: []
      noises: []
      bank: {source: everyday, credit: null, name: null, part: null}
      hearings: 1
      snrs: [20.0, 15.0, 10.0, 5.0]
      speaker_snrs: null
      channel: none
      clean_share: null
  tests:
    bank:
      rooms: []
      noises: []
      bank: {source: everyday, credit: null, name: null, part: null}
      hearings: 2
      snrs: [15.0, 5.0]
      speaker_snrs: null
      channel: none
      clean: false
      weight: 1.0
  dev:
    rooms: []
    noises: []
    bank: {source: everyday, credit: null, name: null, part: null}
    hearings: 2
    snrs: [15.0, 5.0]
    speaker_snrs: null
    channel: none
    clean: false
    weight: 1.0
  averaged_snrs: null
  weighting: g712
trainings:
- {name: multi, noise: multi, share: 1.0, recogniser: null, tune: null}
sets: [bank]
evaluate_on: test
frontends:
- name: mfcc-preemphasis_coefficient0.97-low_freq20
  base: mfcc
  labels: {preemphasis_coefficient: 0.97, low_freq: 20}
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
- name: mfcc-preemphasis_coefficient0.97-low_freq20.2
  base: mfcc
  labels: {preemphasis_coefficient: 0.97, low_freq: 20.2}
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
  low_freq: 20.2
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
- name: mfcc-preemphasis_coefficient0.9695-low_freq20
  base: mfcc
  labels: {preemphasis_coefficient: 0.9695, low_freq: 20}
  only: {}
  method: mfcc
  frame_length: 25.0
  frame_shift: 10.0
  snip_edges: true
  remove_dc_offset: true
  preemphasis_coefficient: 0.9695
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
- name: mfcc-preemphasis_coefficient0.9695-low_freq20.2
  base: mfcc
  labels: {preemphasis_coefficient: 0.9695, low_freq: 20.2}
  only: {}
  method: mfcc
  frame_length: 25.0
  frame_shift: 10.0
  snip_edges: true
  remove_dc_offset: true
  preemphasis_coefficient: 0.9695
  window_type: povey
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 1
  kaiser_beta: 6.0
  preemphasise_signal: false
  low_freq: 20.2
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
- name: mfcc-preemphasis_coefficient0.9705-low_freq20
  base: mfcc
  labels: {preemphasis_coefficient: 0.9705, low_freq: 20}
  only: {}
  method: mfcc
  frame_length: 25.0
  frame_shift: 10.0
  snip_edges: true
  remove_dc_offset: true
  preemphasis_coefficient: 0.9705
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
- name: mfcc-preemphasis_coefficient0.9705-low_freq20.2
  base: mfcc
  labels: {preemphasis_coefficient: 0.9705, low_freq: 20.2}
  only: {}
  method: mfcc
  frame_length: 25.0
  frame_shift: 10.0
  snip_edges: true
  remove_dc_offset: true
  preemphasis_coefficient: 0.9705
  window_type: povey
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 1
  kaiser_beta: 6.0
  preemphasise_signal: false
  low_freq: 20.2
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
- name: mfcc-preemphasis_coefficient0.969-low_freq20
  base: mfcc
  labels: {preemphasis_coefficient: 0.969, low_freq: 20}
  only: {}
  method: mfcc
  frame_length: 25.0
  frame_shift: 10.0
  snip_edges: true
  remove_dc_offset: true
  preemphasis_coefficient: 0.969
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
- name: mfcc-preemphasis_coefficient0.969-low_freq20.2
  base: mfcc
  labels: {preemphasis_coefficient: 0.969, low_freq: 20.2}
  only: {}
  method: mfcc
  frame_length: 25.0
  frame_shift: 10.0
  snip_edges: true
  remove_dc_offset: true
  preemphasis_coefficient: 0.969
  window_type: povey
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 1
  kaiser_beta: 6.0
  preemphasise_signal: false
  low_freq: 20.2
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
enhancers: null
baseline: mfcc-preemphasis_coefficient0.97-low_freq20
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
tables:
- kind: calibration
  title: False alarms between twins
  where: {}
  rows:
  - oracle: false
    label: null
    each: [frontend]
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
  columns: []
  measure: wer
  against: {}
  bound: {}
  decimals: 1
  pairing: null
  family: pairs
  pooled: false
  footnotes: []
- kind: pivot
  title: The twins
  where: {}
  rows:
  - oracle: false
    label: null
    each: [frontend]
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
  columns:
  - oracle: false
    label: In noise
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
  measure: wer
  against: {}
  bound: {}
  decimals: 1
  pairing: null
  family: pairs
  pooled: false
  footnotes: []
figures: []
board: false
paper: null
claims: []
shards: 1
keep_features: false
keep_enhanced: false
