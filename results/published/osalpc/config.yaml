format: 1
name: osalpc
title: 'OSALPC: isolated digits in white noise'
seed: 0
replicas: 10
corpus:
  name: fsdd
  note: 'Open data: 1,200 English digits from six men (FSDD), in place of the paper''s
    1,000 Catalan digits from ten speakers.'
  train: null
  dev: null
  test: null
  lexicon: null
  lm: null
  rate: null
  band: [100.0, 3400.0]
  folds: 2
  fold_by: utterance
  dev_share: 0.1
  dev_limit: null
  test_limit: null
  raw_rate: null
  raw_encoding: null
  normalise_text: false
  train_takes: 10
  dev_takes: 1
  test_takes: 9
noise:
  rooms: {}
  noises:
    white: {source: white, credit: null, talkers: 16, speech: data}
    pink: {source: pink, credit: null, talkers: 16, speech: data}
    speech-shaped: {source: speech-shaped, credit: null, talkers: 16, speech: data}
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
  tests:
    white:
      rooms: []
      noises: [white]
      bank: null
      hearings: 1
      snrs: [20.0, 10.0, 0.0]
      speaker_snrs: null
      channel: none
      clean: true
      weight: 1.0
  dev:
    rooms: []
    noises: [pink, speech-shaped]
    bank: null
    hearings: 1
    snrs: [15.0, 5.0]
    speaker_snrs: null
    channel: none
    clean: false
    weight: 1.0
  averaged_snrs: null
  weighting: none
trainings:
- {name: clean, noise: clean, share: 1.0, recogniser: null, tune: null}
sets: [white]
evaluate_on: test
frontends:
- name: lpc-order8-rectangular
  base: lpc
  labels: {order: 8, lifter: rectangular}
  only: {}
  method: lpc
  order: 8
  lifter: rectangular
  num_ceps: null
  use_energy: false
  frame_length: 30.0
  frame_shift: 15.0
  snip_edges: true
  remove_dc_offset: false
  preemphasis_coefficient: 0.0
  window_type: hamming
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 1
  kaiser_beta: 6.0
  preemphasise_signal: false
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: lpc-order8-bandpass
  base: lpc
  labels: {order: 8, lifter: bandpass}
  only: {}
  method: lpc
  order: 8
  lifter: bandpass
  num_ceps: null
  use_energy: false
  frame_length: 30.0
  frame_shift: 15.0
  snip_edges: true
  remove_dc_offset: false
  preemphasis_coefficient: 0.0
  window_type: hamming
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 1
  kaiser_beta: 6.0
  preemphasise_signal: false
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: lpc-order8-slope
  base: lpc
  labels: {order: 8, lifter: slope}
  only: {}
  method: lpc
  order: 8
  lifter: slope
  num_ceps: null
  use_energy: false
  frame_length: 30.0
  frame_shift: 15.0
  snip_edges: true
  remove_dc_offset: false
  preemphasis_coefficient: 0.0
  window_type: hamming
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 1
  kaiser_beta: 6.0
  preemphasise_signal: false
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: lpc-order12-rectangular
  base: lpc
  labels: {order: 12, lifter: rectangular}
  only: {}
  method: lpc
  order: 12
  lifter: rectangular
  num_ceps: null
  use_energy: false
  frame_length: 30.0
  frame_shift: 15.0
  snip_edges: true
  remove_dc_offset: false
  preemphasis_coefficient: 0.0
  window_type: hamming
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 1
  kaiser_beta: 6.0
  preemphasise_signal: false
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: lpc-order12-bandpass
  base: lpc
  labels: {order: 12, lifter: bandpass}
  only: {}
  method: lpc
  order: 12
  lifter: bandpass
  num_ceps: null
  use_energy: false
  frame_length: 30.0
  frame_shift: 15.0
  snip_edges: true
  remove_dc_offset: false
  preemphasis_coefficient: 0.0
  window_type: hamming
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 1
  kaiser_beta: 6.0
  preemphasise_signal: false
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: lpc-order12-slope
  base: lpc
  labels: {order: 12, lifter: slope}
  only: {}
  method: lpc
  order: 12
  lifter: slope
  num_ceps: null
  use_energy: false
  frame_length: 30.0
  frame_shift: 15.0
  snip_edges: true
  remove_dc_offset: false
  preemphasis_coefficient: 0.0
  window_type: hamming
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 1
  kaiser_beta: 6.0
  preemphasise_signal: false
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: lpc-order16-rectangular
  base: lpc
  labels: {order: 16, lifter: rectangular}
  only: {}
  method: lpc
  order: 16
  lifter: rectangular
  num_ceps: null
  use_energy: false
  frame_length: 30.0
  frame_shift: 15.0
  snip_edges: true
  remove_dc_offset: false
  preemphasis_coefficient: 0.0
  window_type: hamming
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 1
  kaiser_beta: 6.0
  preemphasise_signal: false
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: lpc-order16-bandpass
  base: lpc
  labels: {order: 16, lifter: bandpass}
  only: {}
  method: lpc
  order: 16
  lifter: bandpass
  num_ceps: null
  use_energy: false
  frame_length: 30.0
  frame_shift: 15.0
  snip_edges: true
  remove_dc_offset: false
  preemphasis_coefficient: 0.0
  window_type: hamming
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 1
  kaiser_beta: 6.0
  preemphasise_signal: false
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: lpc-order16-slope
  base: lpc
  labels: {order: 16, lifter: slope}
  only: {}
  method: lpc
  order: 16
  lifter: slope
  num_ceps: null
  use_energy: false
  frame_length: 30.0
  frame_shift: 15.0
  snip_edges: true
  remove_dc_offset: false
  preemphasis_coefficient: 0.0
  window_type: hamming
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 1
  kaiser_beta: 6.0
  preemphasise_signal: false
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: lpc-order10
  base: lpc
  labels: {lifter: slope, order: 10}
  only: {}
  method: lpc
  order: 10
  lifter: slope
  num_ceps: null
  use_energy: false
  frame_length: 30.0
  frame_shift: 15.0
  snip_edges: true
  remove_dc_offset: false
  preemphasis_coefficient: 0.0
  window_type: hamming
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 1
  kaiser_beta: 6.0
  preemphasise_signal: false
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: lpc-order14
  base: lpc
  labels: {lifter: slope, order: 14}
  only: {}
  method: lpc
  order: 14
  lifter: slope
  num_ceps: null
  use_energy: false
  frame_length: 30.0
  frame_shift: 15.0
  snip_edges: true
  remove_dc_offset: false
  preemphasis_coefficient: 0.0
  window_type: hamming
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 1
  kaiser_beta: 6.0
  preemphasise_signal: false
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: lpc-order20
  base: lpc
  labels: {lifter: slope, order: 20}
  only: {}
  method: lpc
  order: 20
  lifter: slope
  num_ceps: null
  use_energy: false
  frame_length: 30.0
  frame_shift: 15.0
  snip_edges: true
  remove_dc_offset: false
  preemphasis_coefficient: 0.0
  window_type: hamming
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 1
  kaiser_beta: 6.0
  preemphasise_signal: false
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: oywe
  base: oywe
  labels: {}
  only: {}
  method: oywe
  high_order: false
  order: null
  lifter: slope
  num_ceps: null
  use_energy: false
  lag_share: 0.5
  frame_length: 30.0
  frame_shift: 15.0
  snip_edges: true
  remove_dc_offset: false
  preemphasis_coefficient: 0.0
  window_type: hamming
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 1
  kaiser_beta: 6.0
  preemphasise_signal: false
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: ohoywe
  base: ohoywe
  labels: {}
  only: {}
  method: oywe
  high_order: true
  order: null
  lifter: slope
  num_ceps: null
  use_energy: false
  lag_share: 0.5
  frame_length: 30.0
  frame_shift: 15.0
  snip_edges: true
  remove_dc_offset: false
  preemphasis_coefficient: 0.0
  window_type: hamming
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 1
  kaiser_beta: 6.0
  preemphasise_signal: false
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: smc
  base: smc
  labels: {}
  only: {}
  method: smc
  zero_lag: 0.0
  lag_window: hamming
  order: null
  lifter: slope
  num_ceps: null
  use_energy: false
  lag_share: 0.5
  frame_length: 30.0
  frame_shift: 15.0
  snip_edges: true
  remove_dc_offset: false
  preemphasis_coefficient: 0.0
  window_type: rectangular
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 1
  kaiser_beta: 6.0
  preemphasise_signal: false
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: osalpc
  base: osalpc
  labels: {}
  only: {}
  method: osalpc
  zero_lag: 0.0
  lag_window: hamming
  order: null
  lifter: slope
  num_ceps: null
  use_energy: false
  lag_share: 0.5
  frame_length: 30.0
  frame_shift: 15.0
  snip_edges: true
  remove_dc_offset: false
  preemphasis_coefficient: 0.0
  window_type: rectangular
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 1
  kaiser_beta: 6.0
  preemphasise_signal: false
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: osalpc-order8-rectangular
  base: osalpc-study
  labels: {order: 8, lifter: rectangular}
  only: {}
  method: osalpc
  zero_lag: 0.0
  lag_window: hamming
  order: 8
  lifter: rectangular
  num_ceps: null
  use_energy: false
  lag_share: 0.5
  frame_length: 30.0
  frame_shift: 15.0
  snip_edges: true
  remove_dc_offset: false
  preemphasis_coefficient: 0.0
  window_type: rectangular
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 1
  kaiser_beta: 6.0
  preemphasise_signal: false
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: osalpc-order8-bandpass
  base: osalpc-study
  labels: {order: 8, lifter: bandpass}
  only: {}
  method: osalpc
  zero_lag: 0.0
  lag_window: hamming
  order: 8
  lifter: bandpass
  num_ceps: null
  use_energy: false
  lag_share: 0.5
  frame_length: 30.0
  frame_shift: 15.0
  snip_edges: true
  remove_dc_offset: false
  preemphasis_coefficient: 0.0
  window_type: rectangular
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 1
  kaiser_beta: 6.0
  preemphasise_signal: false
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: osalpc-order8-slope
  base: osalpc-study
  labels: {order: 8, lifter: slope}
  only: {}
  method: osalpc
  zero_lag: 0.0
  lag_window: hamming
  order: 8
  lifter: slope
  num_ceps: null
  use_energy: false
  lag_share: 0.5
  frame_length: 30.0
  frame_shift: 15.0
  snip_edges: true
  remove_dc_offset: false
  preemphasis_coefficient: 0.0
  window_type: rectangular
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 1
  kaiser_beta: 6.0
  preemphasise_signal: false
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: osalpc-order12-rectangular
  base: osalpc-study
  labels: {order: 12, lifter: rectangular}
  only: {}
  method: osalpc
  zero_lag: 0.0
  lag_window: hamming
  order: 12
  lifter: rectangular
  num_ceps: null
  use_energy: false
  lag_share: 0.5
  frame_length: 30.0
  frame_shift: 15.0
  snip_edges: true
  remove_dc_offset: false
  preemphasis_coefficient: 0.0
  window_type: rectangular
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 1
  kaiser_beta: 6.0
  preemphasise_signal: false
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: osalpc-order12-bandpass
  base: osalpc-study
  labels: {order: 12, lifter: bandpass}
  only: {}
  method: osalpc
  zero_lag: 0.0
  lag_window: hamming
  order: 12
  lifter: bandpass
  num_ceps: null
  use_energy: false
  lag_share: 0.5
  frame_length: 30.0
  frame_shift: 15.0
  snip_edges: true
  remove_dc_offset: false
  preemphasis_coefficient: 0.0
  window_type: rectangular
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 1
  kaiser_beta: 6.0
  preemphasise_signal: false
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: osalpc-order12-slope
  base: osalpc-study
  labels: {order: 12, lifter: slope}
  only: {}
  method: osalpc
  zero_lag: 0.0
  lag_window: hamming
  order: 12
  lifter: slope
  num_ceps: null
  use_energy: false
  lag_share: 0.5
  frame_length: 30.0
  frame_shift: 15.0
  snip_edges: true
  remove_dc_offset: false
  preemphasis_coefficient: 0.0
  window_type: rectangular
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 1
  kaiser_beta: 6.0
  preemphasise_signal: false
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: osalpc-order16-rectangular
  base: osalpc-study
  labels: {order: 16, lifter: rectangular}
  only: {}
  method: osalpc
  zero_lag: 0.0
  lag_window: hamming
  order: 16
  lifter: rectangular
  num_ceps: null
  use_energy: false
  lag_share: 0.5
  frame_length: 30.0
  frame_shift: 15.0
  snip_edges: true
  remove_dc_offset: false
  preemphasis_coefficient: 0.0
  window_type: rectangular
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 1
  kaiser_beta: 6.0
  preemphasise_signal: false
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: osalpc-order16-bandpass
  base: osalpc-study
  labels: {order: 16, lifter: bandpass}
  only: {}
  method: osalpc
  zero_lag: 0.0
  lag_window: hamming
  order: 16
  lifter: bandpass
  num_ceps: null
  use_energy: false
  lag_share: 0.5
  frame_length: 30.0
  frame_shift: 15.0
  snip_edges: true
  remove_dc_offset: false
  preemphasis_coefficient: 0.0
  window_type: rectangular
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 1
  kaiser_beta: 6.0
  preemphasise_signal: false
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: osalpc-order16-slope
  base: osalpc-study
  labels: {order: 16, lifter: slope}
  only: {}
  method: osalpc
  zero_lag: 0.0
  lag_window: hamming
  order: 16
  lifter: slope
  num_ceps: null
  use_energy: false
  lag_share: 0.5
  frame_length: 30.0
  frame_shift: 15.0
  snip_edges: true
  remove_dc_offset: false
  preemphasis_coefficient: 0.0
  window_type: rectangular
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 1
  kaiser_beta: 6.0
  preemphasise_signal: false
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: smc-half
  base: smc-half
  labels: {}
  only: {}
  method: smc
  zero_lag: 0.0
  lag_window: half-hamming
  order: null
  lifter: slope
  num_ceps: null
  use_energy: false
  lag_share: 0.5
  frame_length: 30.0
  frame_shift: 15.0
  snip_edges: true
  remove_dc_offset: false
  preemphasis_coefficient: 0.0
  window_type: rectangular
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 1
  kaiser_beta: 6.0
  preemphasise_signal: false
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: osalpc-half
  base: osalpc-half
  labels: {}
  only: {}
  method: osalpc
  zero_lag: 0.0
  lag_window: half-hamming
  order: null
  lifter: slope
  num_ceps: null
  use_energy: false
  lag_share: 0.5
  frame_length: 30.0
  frame_shift: 15.0
  snip_edges: true
  remove_dc_offset: false
  preemphasis_coefficient: 0.0
  window_type: rectangular
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 1
  kaiser_beta: 6.0
  preemphasise_signal: false
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
sweep: null
enhancers: null
baseline: lpc-order12-slope
recogniser: {kind: discrete, states: 10, passes: 10, max_takes: 1000, codewords: 64,
  probability_floor: 0.0001}
aligned_by: null
languages: null
tune: null
normaliser: null
pairing: null
margin: 0.1
gain_to_show: 0.05
audio_examples: true
analyses: []
tables:
- kind: pivot
  title: Table I. LPC by order and lifter
  where:
    base: [lpc]
  rows:
  - oracle: false
    label: p = 8, rectangular
    each: []
    measure: null
    key: null
    decimals: null
    printed: [99.8, 74.2, 36.6, 22.2]
    printed_only: false
    order: ['8']
    lifter: [rectangular]
  - oracle: false
    label: p = 8, bandpass
    each: []
    measure: null
    key: null
    decimals: null
    printed: [99.8, 92.8, 56.8, 27.0]
    printed_only: false
    order: ['8']
    lifter: [bandpass]
  - oracle: false
    label: p = 8, slope
    each: []
    measure: null
    key: null
    decimals: null
    printed: [99.7, 95.7, 72.3, 34.1]
    printed_only: false
    order: ['8']
    lifter: [slope]
  - oracle: false
    label: p = 12, rectangular
    each: []
    measure: null
    key: null
    decimals: null
    printed: [99.8, 66.1, 34.0, 22.8]
    printed_only: false
    order: ['12']
    lifter: [rectangular]
  - oracle: false
    label: p = 12, bandpass
    each: []
    measure: null
    key: null
    decimals: null
    printed: [99.7, 96.2, 73.7, 29.0]
    printed_only: false
    order: ['12']
    lifter: [bandpass]
  - oracle: false
    label: p = 12, slope
    each: []
    measure: null
    key: null
    decimals: null
    printed: [99.8, 98.9, 89.5, 54.2]
    printed_only: false
    order: ['12']
    lifter: [slope]
  - oracle: false
    label: p = 16, rectangular
    each: []
    measure: null
    key: null
    decimals: null
    printed: [99.9, 73.0, 35.5, 22.2]
    printed_only: false
    order: ['16']
    lifter: [rectangular]
  - oracle: false
    label: p = 16, bandpass
    each: []
    measure: null
    key: null
    decimals: null
    printed: [100.0, 94.0, 60.2, 19.6]
    printed_only: false
    order: ['16']
    lifter: [bandpass]
  - oracle: false
    label: p = 16, slope
    each: []
    measure: null
    key: null
    decimals: null
    printed: [99.8, 93.2*, 70.7, 41.2]
    printed_only: false
    order: ['16']
    lifter: [slope]
  columns:
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    snr: [clean]
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    snr: ['20']
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    snr: ['10']
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    snr: ['0']
  measure: accuracy
  against: {}
  bound: {}
  decimals: 1
  pairing: null
  family: pairs
  pooled: false
  footnotes: ['* The paper says that the slope lifter wins at every order, but here
      bandpass has 94.0.']
- kind: pivot
  title: Table II. Five methods, with p = 12 and the slope lifter
  where: {}
  rows:
  - oracle: false
    label: LPC
    each: []
    measure: null
    key: null
    decimals: null
    printed: [99.8, 98.9, 89.5, 54.2]
    printed_only: false
    frontend: [lpc-order12-slope]
  - oracle: false
    label: OYWE
    each: []
    measure: null
    key: null
    decimals: null
    printed: [99.9, 95.9, 66.9, 31.7]
    printed_only: false
    frontend: [oywe]
  - oracle: false
    label: OHOYWE
    each: []
    measure: null
    key: null
    decimals: null
    printed: [99.5, 97.7, 81.3, 43.1]
    printed_only: false
    frontend: [ohoywe]
  - oracle: false
    label: SMC
    each: []
    measure: null
    key: null
    decimals: null
    printed: [99.0, 97.0, 89.2, 67.5]
    printed_only: false
    frontend: [smc]
  - oracle: false
    label: OSALPC
    each: []
    measure: null
    key: null
    decimals: null
    printed: [98.6, 97.7, 93.7, 75.9]
    printed_only: false
    frontend: [osalpc]
  - oracle: false
    label: SMC, half a window on the lags
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    frontend: [smc-half]
  - oracle: false
    label: OSALPC, half a window on the lags
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    frontend: [osalpc-half]
  columns:
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    snr: [clean]
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    snr: ['20']
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    snr: ['10']
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    snr: ['0']
  measure: accuracy
  against: {}
  bound: {}
  decimals: 1
  pairing: null
  family: pairs
  pooled: false
  footnotes: []
- kind: pivot
  title: LPC with the slope lifter, by order
  where:
    base: [lpc]
    lifter: [slope]
  rows:
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    order: ['8']
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    order: ['10']
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    order: ['12']
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    order: ['14']
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    order: ['16']
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    order: ['20']
  columns:
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    snr: [clean]
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    snr: ['20']
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    snr: ['10']
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    snr: ['0']
  measure: accuracy
  against: {}
  bound: {}
  decimals: 1
  pairing: null
  family: pairs
  pooled: false
  footnotes: ['The paper finds 12 the best of many orders, and prints three.']
- kind: pivot
  title: OSALPC by order and lifter
  where:
    base: [osalpc-study]
  rows:
  - oracle: false
    label: p = {order}, {lifter}
    each: [order, lifter]
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
  columns:
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    snr: [clean]
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    snr: ['20']
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    snr: ['10']
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    snr: ['0']
  measure: accuracy
  against: {}
  bound: {}
  decimals: 1
  pairing: null
  family: pairs
  pooled: false
  footnotes: ['The paper finds it less sensitive to both than LPC is, and prints no
      figures.']
figures: []
paper: {citation: 'J. Hernando, C. Nadeu and E. Lleida, "On the AR modelling of the
    one-sided autocorrelation sequence for noisy speech recognition", ICSLP 1992.',
  finds: 'The paper finds that linear prediction of the one-sided autocorrelation
    (OSALPC) makes far fewer errors in strong white noise than plain LPC, at a small
    cost on clean speech. It also finds that in noise LPC does best with order 12
    and a lifter that rises with the index.', conditions: 'Its models are trained
    on clean digits, and tested on the same speakers. "In noise" is the mean of 20,
    10 and 0 dB. OYWE and OHOYWE solve overdetermined Yule-Walker equations, and SMC
    is the short-time modified coherence.'}
claims:
- text: OSALPC beats LPC at 0 dB
  system:
    oracle: false
    measure: null
    frontend: [osalpc]
  against:
    oracle: false
    measure: null
    frontend: [lpc-order12-slope]
  where:
    snr: ['0']
  expect: better
  measure: wer
  pairing: null
  pooled: false
  readings: []
  printed: null
  printed_accuracy: [75.9, 54.2]
  ours: false
- text: OSALPC beats LPC at 10 dB
  system:
    oracle: false
    measure: null
    frontend: [osalpc]
  against:
    oracle: false
    measure: null
    frontend: [lpc-order12-slope]
  where:
    snr: ['10']
  expect: better
  measure: wer
  pairing: null
  pooled: false
  readings: []
  printed: null
  printed_accuracy: [93.7, 89.5]
  ours: false
- text: OSALPC beats OYWE at 10 and 0 dB
  system:
    oracle: false
    measure: null
    frontend: [osalpc]
  against:
    oracle: false
    measure: null
    frontend: [oywe]
  where:
    snr: ['10', '0']
  expect: better
  measure: wer
  pairing: null
  pooled: false
  readings: []
  printed: null
  printed_accuracy: [84.8, 49.3]
  ours: false
- text: OSALPC beats OHOYWE at 10 and 0 dB
  system:
    oracle: false
    measure: null
    frontend: [osalpc]
  against:
    oracle: false
    measure: null
    frontend: [ohoywe]
  where:
    snr: ['10', '0']
  expect: better
  measure: wer
  pairing: null
  pooled: false
  readings: []
  printed: null
  printed_accuracy: [84.8, 62.2]
  ours: false
- text: OSALPC beats SMC in noise
  system:
    oracle: false
    measure: null
    frontend: [osalpc]
  against:
    oracle: false
    measure: null
    frontend: [smc]
  where: {}
  expect: better
  measure: wer
  pairing: null
  pooled: false
  readings:
  - label: half a Hamming window on the lags
    system:
      oracle: false
      measure: null
      frontend: [osalpc-half]
    against:
      oracle: false
      measure: null
      frontend: [smc-half]
    where: {}
  printed: null
  printed_accuracy: [89.1, 84.57]
  ours: false
- text: LPC beats OSALPC on clean speech
  system:
    oracle: false
    measure: null
    frontend: [lpc-order12-slope]
  against:
    oracle: false
    measure: null
    frontend: [osalpc]
  where:
    snr: [clean]
  expect: better
  measure: wer
  pairing: null
  pooled: false
  readings: []
  printed: null
  printed_accuracy: [99.8, 98.6]
  ours: false
- text: In noise, LPC's slope lifter beats the rectangular one
  system:
    oracle: false
    measure: null
    frontend: [lpc-order12-slope]
  against:
    oracle: false
    measure: null
    frontend: [lpc-order12-rectangular]
  where: {}
  expect: better
  measure: wer
  pairing: null
  pooled: false
  readings: []
  printed: null
  printed_accuracy: [80.87, 40.97]
  ours: false
- text: In noise, LPC's slope lifter beats the bandpass one
  system:
    oracle: false
    measure: null
    frontend: [lpc-order12-slope]
  against:
    oracle: false
    measure: null
    frontend: [lpc-order12-bandpass]
  where: {}
  expect: better
  measure: wer
  pairing: null
  pooled: false
  readings: []
  printed: null
  printed_accuracy: [80.87, 66.3]
  ours: false
- text: In noise, LPC of order 12 beats order 8
  system:
    oracle: false
    measure: null
    frontend: [lpc-order12-slope]
  against:
    oracle: false
    measure: null
    frontend: [lpc-order8-slope]
  where: {}
  expect: better
  measure: wer
  pairing: null
  pooled: false
  readings: []
  printed: null
  printed_accuracy: [80.87, 67.37]
  ours: false
- text: In noise, LPC of order 12 beats order 16
  system:
    oracle: false
    measure: null
    frontend: [lpc-order12-slope]
  against:
    oracle: false
    measure: null
    frontend: [lpc-order16-slope]
  where: {}
  expect: better
  measure: wer
  pairing: null
  pooled: false
  readings: []
  printed: null
  printed_accuracy: [80.87, 68.37]
  ours: false
shards: 1
keep_features: false
keep_enhanced: false
