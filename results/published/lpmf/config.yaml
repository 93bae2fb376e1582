format: 1
name: lpmf
title: 'LP_MF: connected digits, multicondition training'
seed: 0
replicas: 5
corpus:
  name: arabic-digit-strings
  note: 'Open data: strings of Arabic digits, with 12 unseen test speakers, in open
    noise recordings, in place of Aurora-2.'
  train: null
  dev: null
  test: null
  lexicon: null
  lm: null
  rate: 8000
  band: null
  folds: null
  fold_by: speaker
  dev_share: 0.1
  dev_limit: null
  test_limit: 156
  raw_rate: null
  raw_encoding: null
  normalise_text: false
  max_digits: 7
  lead_in: [0.15, 0.25]
  tail: [0.1, 0.2]
  floor_db: 45.0
  seed: 0
  gap: [0.04, 0.16]
  takes: 10
  dev_speakers: 4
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
      snrs: [20.0, 15.0, 10.0, 5.0, 0.0]
      speaker_snrs: null
      channel: g712
      clean: true
      weight: 0.4
    B:
      rooms: []
      noises: [restaurant, street, train, wind]
      bank: null
      hearings: 1
      snrs: [20.0, 15.0, 10.0, 5.0, 0.0]
      speaker_snrs: null
      channel: g712
      clean: true
      weight: 0.4
    C:
      rooms: []
      noises: [rain, street]
      bank: null
      hearings: 1
      snrs: [20.0, 15.0, 10.0, 5.0, 0.0]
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
- {name: multi, noise: multi, share: 1.0, recogniser: null, tune: null}
- {name: tuned, noise: multi, share: 1.0, recogniser: null, tune: auto}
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
- name: dcsc-order0
  base: dcsc
  labels: {order: 0}
  only: {}
  method: dcsc
  order: 0
  filter_width: 0.0
  filter_depth: 0.0
  filter_first: false
  dynamic_range: 60.0
  power_floor: 0.0001
  alpha: null
  num_dctcs: 13
  num_dcs_terms: 3
  block_length: 11
  time_beta: 0.0
  frame_length: 30.0
  frame_shift: 10.0
  snip_edges: true
  remove_dc_offset: true
  preemphasis_coefficient: 0.0
  window_type: kaiser
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 2
  kaiser_beta: 6.0
  preemphasise_signal: false
  low_freq: 0.0
  high_freq: -10.0
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: dcsc-order15
  base: dcsc
  labels: {order: 15}
  only: {}
  method: dcsc
  order: 15
  filter_width: 0.0
  filter_depth: 0.0
  filter_first: false
  dynamic_range: 60.0
  power_floor: 0.0001
  alpha: null
  num_dctcs: 13
  num_dcs_terms: 3
  block_length: 11
  time_beta: 0.0
  frame_length: 30.0
  frame_shift: 10.0
  snip_edges: true
  remove_dc_offset: true
  preemphasis_coefficient: 0.0
  window_type: kaiser
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 2
  kaiser_beta: 6.0
  preemphasise_signal: false
  low_freq: 0.0
  high_freq: -10.0
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: dcsc-order75
  base: dcsc
  labels: {order: 75}
  only: {}
  method: dcsc
  order: 75
  filter_width: 0.0
  filter_depth: 0.0
  filter_first: false
  dynamic_range: 60.0
  power_floor: 0.0001
  alpha: null
  num_dctcs: 13
  num_dcs_terms: 3
  block_length: 11
  time_beta: 0.0
  frame_length: 30.0
  frame_shift: 10.0
  snip_edges: true
  remove_dc_offset: true
  preemphasis_coefficient: 0.0
  window_type: kaiser
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 2
  kaiser_beta: 6.0
  preemphasise_signal: false
  low_freq: 0.0
  high_freq: -10.0
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: lpmf-order0
  base: lpmf
  labels: {order: 0}
  only: {}
  method: dcsc
  order: 0
  filter_width: 250.0
  filter_depth: 0.0
  filter_first: false
  dynamic_range: 60.0
  power_floor: 0.0001
  alpha: null
  num_dctcs: 13
  num_dcs_terms: 3
  block_length: 11
  time_beta: 0.0
  frame_length: 30.0
  frame_shift: 10.0
  snip_edges: true
  remove_dc_offset: true
  preemphasis_coefficient: 0.0
  window_type: kaiser
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 2
  kaiser_beta: 6.0
  preemphasise_signal: false
  low_freq: 0.0
  high_freq: -10.0
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: lpmf-order15
  base: lpmf
  labels: {order: 15}
  only: {}
  method: dcsc
  order: 15
  filter_width: 250.0
  filter_depth: 0.0
  filter_first: false
  dynamic_range: 60.0
  power_floor: 0.0001
  alpha: null
  num_dctcs: 13
  num_dcs_terms: 3
  block_length: 11
  time_beta: 0.0
  frame_length: 30.0
  frame_shift: 10.0
  snip_edges: true
  remove_dc_offset: true
  preemphasis_coefficient: 0.0
  window_type: kaiser
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 2
  kaiser_beta: 6.0
  preemphasise_signal: false
  low_freq: 0.0
  high_freq: -10.0
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: lpmf-order75
  base: lpmf
  labels: {order: 75}
  only: {}
  method: dcsc
  order: 75
  filter_width: 250.0
  filter_depth: 0.0
  filter_first: false
  dynamic_range: 60.0
  power_floor: 0.0001
  alpha: null
  num_dctcs: 13
  num_dcs_terms: 3
  block_length: 11
  time_beta: 0.0
  frame_length: 30.0
  frame_shift: 10.0
  snip_edges: true
  remove_dc_offset: true
  preemphasis_coefficient: 0.0
  window_type: kaiser
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 2
  kaiser_beta: 6.0
  preemphasise_signal: false
  low_freq: 0.0
  high_freq: -10.0
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: lpmf-block_length3
  base: lpmf
  labels: {block_length: 3}
  only: {}
  method: dcsc
  order: 75
  filter_width: 250.0
  filter_depth: 0.0
  filter_first: false
  dynamic_range: 60.0
  power_floor: 0.0001
  alpha: null
  num_dctcs: 13
  num_dcs_terms: 3
  block_length: 3
  time_beta: 0.0
  frame_length: 30.0
  frame_shift: 10.0
  snip_edges: true
  remove_dc_offset: true
  preemphasis_coefficient: 0.0
  window_type: kaiser
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 2
  kaiser_beta: 6.0
  preemphasise_signal: false
  low_freq: 0.0
  high_freq: -10.0
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: lpmf-block_length5
  base: lpmf
  labels: {block_length: 5}
  only: {}
  method: dcsc
  order: 75
  filter_width: 250.0
  filter_depth: 0.0
  filter_first: false
  dynamic_range: 60.0
  power_floor: 0.0001
  alpha: null
  num_dctcs: 13
  num_dcs_terms: 3
  block_length: 5
  time_beta: 0.0
  frame_length: 30.0
  frame_shift: 10.0
  snip_edges: true
  remove_dc_offset: true
  preemphasis_coefficient: 0.0
  window_type: kaiser
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 2
  kaiser_beta: 6.0
  preemphasise_signal: false
  low_freq: 0.0
  high_freq: -10.0
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: lpmf-block_length19
  base: lpmf
  labels: {block_length: 19}
  only: {}
  method: dcsc
  order: 75
  filter_width: 250.0
  filter_depth: 0.0
  filter_first: false
  dynamic_range: 60.0
  power_floor: 0.0001
  alpha: null
  num_dctcs: 13
  num_dcs_terms: 3
  block_length: 19
  time_beta: 0.0
  frame_length: 30.0
  frame_shift: 10.0
  snip_edges: true
  remove_dc_offset: true
  preemphasis_coefficient: 0.0
  window_type: kaiser
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 2
  kaiser_beta: 6.0
  preemphasise_signal: false
  low_freq: 0.0
  high_freq: -10.0
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: dcsc-order25
  base: dcsc
  labels: {order: 25}
  only:
    trainings: [multi]
  method: dcsc
  order: 25
  filter_width: 0.0
  filter_depth: 0.0
  filter_first: false
  dynamic_range: 60.0
  power_floor: 0.0001
  alpha: null
  num_dctcs: 13
  num_dcs_terms: 3
  block_length: 11
  time_beta: 0.0
  frame_length: 30.0
  frame_shift: 10.0
  snip_edges: true
  remove_dc_offset: true
  preemphasis_coefficient: 0.0
  window_type: kaiser
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 2
  kaiser_beta: 6.0
  preemphasise_signal: false
  low_freq: 0.0
  high_freq: -10.0
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: dcsc-order50
  base: dcsc
  labels: {order: 50}
  only:
    trainings: [multi]
  method: dcsc
  order: 50
  filter_width: 0.0
  filter_depth: 0.0
  filter_first: false
  dynamic_range: 60.0
  power_floor: 0.0001
  alpha: null
  num_dctcs: 13
  num_dcs_terms: 3
  block_length: 11
  time_beta: 0.0
  frame_length: 30.0
  frame_shift: 10.0
  snip_edges: true
  remove_dc_offset: true
  preemphasis_coefficient: 0.0
  window_type: kaiser
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 2
  kaiser_beta: 6.0
  preemphasise_signal: false
  low_freq: 0.0
  high_freq: -10.0
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: dcsc-order100
  base: dcsc
  labels: {order: 100}
  only:
    trainings: [multi]
  method: dcsc
  order: 100
  filter_width: 0.0
  filter_depth: 0.0
  filter_first: false
  dynamic_range: 60.0
  power_floor: 0.0001
  alpha: null
  num_dctcs: 13
  num_dcs_terms: 3
  block_length: 11
  time_beta: 0.0
  frame_length: 30.0
  frame_shift: 10.0
  snip_edges: true
  remove_dc_offset: true
  preemphasis_coefficient: 0.0
  window_type: kaiser
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 2
  kaiser_beta: 6.0
  preemphasise_signal: false
  low_freq: 0.0
  high_freq: -10.0
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: lpmf-order25
  base: lpmf
  labels: {order: 25}
  only:
    trainings: [multi]
  method: dcsc
  order: 25
  filter_width: 250.0
  filter_depth: 0.0
  filter_first: false
  dynamic_range: 60.0
  power_floor: 0.0001
  alpha: null
  num_dctcs: 13
  num_dcs_terms: 3
  block_length: 11
  time_beta: 0.0
  frame_length: 30.0
  frame_shift: 10.0
  snip_edges: true
  remove_dc_offset: true
  preemphasis_coefficient: 0.0
  window_type: kaiser
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 2
  kaiser_beta: 6.0
  preemphasise_signal: false
  low_freq: 0.0
  high_freq: -10.0
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: lpmf-order50
  base: lpmf
  labels: {order: 50}
  only:
    trainings: [multi]
  method: dcsc
  order: 50
  filter_width: 250.0
  filter_depth: 0.0
  filter_first: false
  dynamic_range: 60.0
  power_floor: 0.0001
  alpha: null
  num_dctcs: 13
  num_dcs_terms: 3
  block_length: 11
  time_beta: 0.0
  frame_length: 30.0
  frame_shift: 10.0
  snip_edges: true
  remove_dc_offset: true
  preemphasis_coefficient: 0.0
  window_type: kaiser
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 2
  kaiser_beta: 6.0
  preemphasise_signal: false
  low_freq: 0.0
  high_freq: -10.0
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: lpmf-order100
  base: lpmf
  labels: {order: 100}
  only:
    trainings: [multi]
  method: dcsc
  order: 100
  filter_width: 250.0
  filter_depth: 0.0
  filter_first: false
  dynamic_range: 60.0
  power_floor: 0.0001
  alpha: null
  num_dctcs: 13
  num_dcs_terms: 3
  block_length: 11
  time_beta: 0.0
  frame_length: 30.0
  frame_shift: 10.0
  snip_edges: true
  remove_dc_offset: true
  preemphasis_coefficient: 0.0
  window_type: kaiser
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 2
  kaiser_beta: 6.0
  preemphasise_signal: false
  low_freq: 0.0
  high_freq: -10.0
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: lpmf-block_length7
  base: lpmf
  labels: {block_length: 7}
  only:
    trainings: [multi]
  method: dcsc
  order: 75
  filter_width: 250.0
  filter_depth: 0.0
  filter_first: false
  dynamic_range: 60.0
  power_floor: 0.0001
  alpha: null
  num_dctcs: 13
  num_dcs_terms: 3
  block_length: 7
  time_beta: 0.0
  frame_length: 30.0
  frame_shift: 10.0
  snip_edges: true
  remove_dc_offset: true
  preemphasis_coefficient: 0.0
  window_type: kaiser
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 2
  kaiser_beta: 6.0
  preemphasise_signal: false
  low_freq: 0.0
  high_freq: -10.0
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: lpmf-block_length9
  base: lpmf
  labels: {block_length: 9}
  only:
    trainings: [multi]
  method: dcsc
  order: 75
  filter_width: 250.0
  filter_depth: 0.0
  filter_first: false
  dynamic_range: 60.0
  power_floor: 0.0001
  alpha: null
  num_dctcs: 13
  num_dcs_terms: 3
  block_length: 9
  time_beta: 0.0
  frame_length: 30.0
  frame_shift: 10.0
  snip_edges: true
  remove_dc_offset: true
  preemphasis_coefficient: 0.0
  window_type: kaiser
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 2
  kaiser_beta: 6.0
  preemphasise_signal: false
  low_freq: 0.0
  high_freq: -10.0
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: lpmf-block_length13
  base: lpmf
  labels: {block_length: 13}
  only:
    trainings: [multi]
  method: dcsc
  order: 75
  filter_width: 250.0
  filter_depth: 0.0
  filter_first: false
  dynamic_range: 60.0
  power_floor: 0.0001
  alpha: null
  num_dctcs: 13
  num_dcs_terms: 3
  block_length: 13
  time_beta: 0.0
  frame_length: 30.0
  frame_shift: 10.0
  snip_edges: true
  remove_dc_offset: true
  preemphasis_coefficient: 0.0
  window_type: kaiser
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 2
  kaiser_beta: 6.0
  preemphasise_signal: false
  low_freq: 0.0
  high_freq: -10.0
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: lpmf-block_length15
  base: lpmf
  labels: {block_length: 15}
  only:
    trainings: [multi]
  method: dcsc
  order: 75
  filter_width: 250.0
  filter_depth: 0.0
  filter_first: false
  dynamic_range: 60.0
  power_floor: 0.0001
  alpha: null
  num_dctcs: 13
  num_dcs_terms: 3
  block_length: 15
  time_beta: 0.0
  frame_length: 30.0
  frame_shift: 10.0
  snip_edges: true
  remove_dc_offset: true
  preemphasis_coefficient: 0.0
  window_type: kaiser
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 2
  kaiser_beta: 6.0
  preemphasise_signal: false
  low_freq: 0.0
  high_freq: -10.0
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: lpmf-block_length17
  base: lpmf
  labels: {block_length: 17}
  only:
    trainings: [multi]
  method: dcsc
  order: 75
  filter_width: 250.0
  filter_depth: 0.0
  filter_first: false
  dynamic_range: 60.0
  power_floor: 0.0001
  alpha: null
  num_dctcs: 13
  num_dcs_terms: 3
  block_length: 17
  time_beta: 0.0
  frame_length: 30.0
  frame_shift: 10.0
  snip_edges: true
  remove_dc_offset: true
  preemphasis_coefficient: 0.0
  window_type: kaiser
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 2
  kaiser_beta: 6.0
  preemphasise_signal: false
  low_freq: 0.0
  high_freq: -10.0
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: wi007-window4
  base: wi007-window4
  labels: {}
  only:
    trainings: [multi]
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
  delta_window: 4
  before: []
  between: []
  after: []
  test: {}
- name: lpmf-beta5
  base: lpmf-beta5
  labels: {}
  only:
    trainings: [multi]
  method: dcsc
  order: null
  filter_width: 250.0
  filter_depth: 0.0
  filter_first: false
  dynamic_range: 60.0
  power_floor: 0.0001
  alpha: null
  num_dctcs: 13
  num_dcs_terms: 3
  block_length: 11
  time_beta: 5.0
  frame_length: 30.0
  frame_shift: 10.0
  snip_edges: true
  remove_dc_offset: true
  preemphasis_coefficient: 0.0
  window_type: kaiser
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 2
  kaiser_beta: 6.0
  preemphasise_signal: false
  low_freq: 0.0
  high_freq: -10.0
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
tune: null
normaliser: null
pairing: null
margin: 0.1
gain_to_show: 0.05
audio_examples: true
analyses: []
tables:
- kind: pivot
  title: Table 1. LP order, without the morphological filter
  where:
    base: [dcsc]
    training: [multi]
  rows:
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: [83.98, 79.52, 72.87, 79.97]
    printed_only: false
    order: ['0']
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: [89.57, 85.52, 85.4, 87.12]
    printed_only: false
    order: ['15']
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: [89.04, 84.51, 85.02, 86.42]
    printed_only: false
    order: ['25']
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: [85.55, 81.58, 77.67, 82.38]
    printed_only: false
    order: ['50']
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: [84.97, 80.07, 73.35, 80.69]
    printed_only: false
    order: ['75']
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: [85.02, 80.07, 73.45, 80.73]
    printed_only: false
    order: ['100']
  columns:
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    set: [A]
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    set: [B]
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    set: [C]
  - oracle: false
    label: Average
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
  measure: accuracy
  against: {}
  bound: {}
  decimals: 2
  pairing: null
  family: pairs
  pooled: false
  footnotes: [Order 0 stands for no linear prediction.]
- kind: pivot
  title: Table 2. LP order, with a morphological filter of 250 Hz
  where:
    base: [lpmf]
    training: [multi]
  rows:
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: [90.68, 87.14, 88.71, 88.87]
    printed_only: false
    order: ['0']
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: [89.17, 85.46, 85.14, 86.88]
    printed_only: false
    order: ['15']
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: [89.93, 85.92, 87.44, 87.83]
    printed_only: false
    order: ['25']
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: [90.59, 86.57, 88.3, 88.52]
    printed_only: false
    order: ['50']
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: [90.82, 87.73, 89.04, 89.23]
    printed_only: false
    order: ['75']
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: [90.56, 86.69, 89.16, 88.73]
    printed_only: false
    order: ['100']
  columns:
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    set: [A]
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    set: [B]
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    set: [C]
  - oracle: false
    label: Average
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
  measure: accuracy
  against: {}
  bound: {}
  decimals: 2
  pairing: null
  family: pairs
  pooled: false
  footnotes: [Order 0 stands for no linear prediction.]
- kind: pivot
  title: Table 3. Block length, with order 75 and the filter
  where:
    training: [multi]
  rows:
  - oracle: false
    label: 3 frames
    each: []
    measure: null
    key: null
    decimals: null
    printed: [86.98, 81.92, 81.3, 86.34*]
    printed_only: false
    block_length: ['3']
  - oracle: false
    label: 5 frames
    each: []
    measure: null
    key: null
    decimals: null
    printed: [88.95, 84.53, 84.74, 83.82*]
    printed_only: false
    block_length: ['5']
  - oracle: false
    label: 7 frames
    each: []
    measure: null
    key: null
    decimals: null
    printed: [90.38, 85.83, 87.43, 87.97]
    printed_only: false
    block_length: ['7']
  - oracle: false
    label: 9 frames
    each: []
    measure: null
    key: null
    decimals: null
    printed: [90.45, 86.23, 88.44, 88.45**]
    printed_only: false
    block_length: ['9']
  - oracle: false
    label: 11 frames
    each: []
    measure: null
    key: null
    decimals: null
    printed: [90.82, 87.73, 89.04, 89.23]
    printed_only: false
    frontend: [lpmf-order75]
  - oracle: false
    label: 13 frames
    each: []
    measure: null
    key: null
    decimals: null
    printed: [90.04, 86.72, 89.08, 88.52]
    printed_only: false
    block_length: ['13']
  - oracle: false
    label: 15 frames
    each: []
    measure: null
    key: null
    decimals: null
    printed: [88.3, 85.02, 86.6, 86.65]
    printed_only: false
    block_length: ['15']
  - oracle: false
    label: 17 frames
    each: []
    measure: null
    key: null
    decimals: null
    printed: [87.84, 84.61, 86.0, 86.18]
    printed_only: false
    block_length: ['17']
  - oracle: false
    label: 19 frames
    each: []
    measure: null
    key: null
    decimals: null
    printed: [87.05, 83.59, 84.75, 85.21]
    printed_only: false
    block_length: ['19']
  columns:
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    set: [A]
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    set: [B]
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    set: [C]
  - oracle: false
    label: Average
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
  measure: accuracy
  against: {}
  bound: {}
  decimals: 2
  pairing: null
  family: pairs
  pooled: false
  footnotes: ['* The paper swaps these two averages. So its 33.4 % fewer errors are
      against 3 frames, not 5; against 5 frames they are 21.2 %, and its 18.4 % fits
      no row.', '** The paper''s sets give 88.36.']
- kind: pivot
  title: Table 4. Against WI007
  where:
    training: [multi]
  rows:
  - oracle: false
    label: WI007
    each: []
    measure: null
    key: null
    decimals: null
    printed: [87.81, 86.27, 83.77, 85.95*]
    printed_only: false
    frontend: [wi007]
  - oracle: false
    label: Evans and Mason
    each: []
    measure: null
    key: null
    decimals: null
    printed: [90.0, 88.58, 88.05, 88.60**]
    printed_only: true
  - oracle: false
    label: LP_MF
    each: []
    measure: null
    key: null
    decimals: null
    printed: [90.82, 87.73, 89.04, 89.23]
    printed_only: false
    frontend: [lpmf-order75]
  - oracle: false
    label: WI007, 20 Gaussians
    each: []
    measure: null
    key: null
    decimals: null
    printed: ['92.5', 90.47, 90.75, 90.26**]
    printed_only: true
  columns:
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    set: [A]
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    set: [B]
  - oracle: false
    label: null
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    set: [C]
  - oracle: false
    label: Average
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
  measure: accuracy
  against: {}
  bound: {}
  decimals: 2
  pairing: null
  family: pairs
  pooled: false
  footnotes: ['* A plain mean of the sets, where LP_MF''s is weighted. Weighted it
      is 86.39, and the paper''s 23 % fewer errors become 20.9 %.', '** Weighted,
      the paper''s sets give 89.04 and 91.34. These systems are not rebuilt here.']
figures: []
board: false
paper: {citation: 'P. Hix, S. Zahorian and F. Meng, "Novel feature extraction for
    noise robust ASR using the Aurora 2 database", ICASSP 2006.', finds: 'The paper
    smooths a linear-prediction spectrum with a morphological filter, and codes blocks
    of 11 frames by a cosine transform over time (LP_MF). It finds about a fifth fewer
    word errors than with WI007, Aurora''s standard MFCCs.', conditions: 'All models
    are trained on clean and noisy speech. Set A has the training noises, set B has
    others, and set C has another channel. A score is the mean from 20 to 0 dB, with
    the sets weighted 2, 2 and 1.'}
claims:
- text: LP_MF beats WI007
  system:
    oracle: false
    measure: null
    frontend: [lpmf-order75]
  against:
    oracle: false
    measure: null
    frontend: [wi007]
  where:
    training: [multi]
  expect: better
  measure: wer
  pairing: null
  pooled: false
  readings:
  - label: WI007's deltas over 9 frames
    system: null
    against:
      oracle: false
      measure: null
      frontend: [wi007-window4]
    where: {}
  - label: time_beta 5
    system:
      oracle: false
      measure: null
      frontend: [lpmf-beta5]
    against: null
    where: {}
  - label: a tuned insertion penalty
    system: null
    against: null
    where:
      training: [tuned]
  printed: null
  printed_accuracy: [89.23, 86.39]
  ours: false
- text: Without the filter, LP of order 15 beats WI007
  system:
    oracle: false
    measure: null
    frontend: [dcsc-order15]
  against:
    oracle: false
    measure: null
    frontend: [wi007]
  where:
    training: [multi]
  expect: better
  measure: wer
  pairing: null
  pooled: false
  readings:
  - label: WI007's deltas over 9 frames
    system: null
    against:
      oracle: false
      measure: null
      frontend: [wi007-window4]
    where: {}
  - label: a tuned insertion penalty
    system: null
    against: null
    where:
      training: [tuned]
  printed: null
  printed_accuracy: [87.12, 86.39]
  ours: false
- text: The morphological filter helps at order 75
  system:
    oracle: false
    measure: null
    frontend: [lpmf-order75]
  against:
    oracle: false
    measure: null
    frontend: [dcsc-order75]
  where:
    training: [multi]
  expect: better
  measure: wer
  pairing: null
  pooled: false
  readings:
  - label: a tuned insertion penalty
    system: null
    against: null
    where:
      training: [tuned]
  printed: null
  printed_accuracy: [89.23, 80.69]
  ours: false
- text: The morphological filter helps with no LP
  system:
    oracle: false
    measure: null
    frontend: [lpmf-order0]
  against:
    oracle: false
    measure: null
    frontend: [dcsc-order0]
  where:
    training: [multi]
  expect: better
  measure: wer
  pairing: null
  pooled: false
  readings:
  - label: a tuned insertion penalty
    system: null
    against: null
    where:
      training: [tuned]
  printed: null
  printed_accuracy: [88.87, 79.97]
  ours: false
- text: With the filter, order 75 beats order 15
  system:
    oracle: false
    measure: null
    frontend: [lpmf-order75]
  against:
    oracle: false
    measure: null
    frontend: [lpmf-order15]
  where:
    training: [multi]
  expect: better
  measure: wer
  pairing: null
  pooled: false
  readings:
  - label: a tuned insertion penalty
    system: null
    against: null
    where:
      training: [tuned]
  printed: null
  printed_accuracy: [89.23, 86.88]
  ours: false
- text: With the filter, order 75 beats no LP
  system:
    oracle: false
    measure: null
    frontend: [lpmf-order75]
  against:
    oracle: false
    measure: null
    frontend: [lpmf-order0]
  where:
    training: [multi]
  expect: better
  measure: wer
  pairing: null
  pooled: false
  readings:
  - label: a tuned insertion penalty
    system: null
    against: null
    where:
      training: [tuned]
  printed: null
  printed_accuracy: [89.23, 88.87]
  ours: false
- text: Blocks of 11 frames beat blocks of 3
  system:
    oracle: false
    measure: null
    frontend: [lpmf-order75]
  against:
    oracle: false
    measure: null
    block_length: ['3']
  where:
    training: [multi]
  expect: better
  measure: wer
  pairing: null
  pooled: false
  readings:
  - label: a tuned insertion penalty
    system: null
    against: null
    where:
      training: [tuned]
  printed: null
  printed_accuracy: [89.23, 83.82]
  ours: false
- text: Blocks of 11 frames beat blocks of 5
  system:
    oracle: false
    measure: null
    frontend: [lpmf-order75]
  against:
    oracle: false
    measure: null
    block_length: ['5']
  where:
    training: [multi]
  expect: better
  measure: wer
  pairing: null
  pooled: false
  readings:
  - label: a tuned insertion penalty
    system: null
    against: null
    where:
      training: [tuned]
  printed: null
  printed_accuracy: [89.23, 86.34]
  ours: false
- text: Blocks of 11 frames beat blocks of 19
  system:
    oracle: false
    measure: null
    frontend: [lpmf-order75]
  against:
    oracle: false
    measure: null
    block_length: ['19']
  where:
    training: [multi]
  expect: better
  measure: wer
  pairing: null
  pooled: false
  readings:
  - label: a tuned insertion penalty
    system: null
    against: null
    where:
      training: [tuned]
  printed: null
  printed_accuracy: [89.23, 85.21]
  ours: false
shards: 1
keep_features: false
keep_enhanced: false
