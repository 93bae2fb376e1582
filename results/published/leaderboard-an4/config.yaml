format: 1
name: leaderboard-an4
title: 'Leaderboard on AN4: triphones, in a bank of unseen noises'
seed: 0
replicas: 5
corpus: {name: an4, note: '', train: null, dev: null, test: null, lexicon: null, lm: null,
  rate: 8000, band: null, folds: null, fold_by: speaker, dev_share: 0.1, dev_limit: null,
  test_limit: null, raw_rate: null, raw_encoding: null, normalise_text: false, dev_speakers: 5,
  seed: 0}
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
      hearings: 1
      snrs: [15.0, 10.0, 5.0]
      speaker_snrs: null
      channel: none
      clean: true
      weight: 1.0
  dev:
    rooms: []
    noises: []
    bank: {source: everyday, credit: null, name: null, part: null}
    hearings: 1
    snrs: [15.0, 10.0, 5.0]
    speaker_snrs: null
    channel: none
    clean: false
    weight: 1.0
  averaged_snrs: null
  weighting: g712
trainings:
- {name: clean, noise: clean, share: 1.0, recogniser: null, tune: null}
- {name: multi, noise: multi, share: 1.0, recogniser: null, tune: null}
sets: [bank]
evaluate_on: test
frontends:
- name: mfcc
  base: mfcc
  labels: {}
  only: {}
  method: mfcc
  frame_length: 20.0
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
  num_mel_bins: 33
  use_power: true
  use_energy: false
  htk_compat: false
  num_ceps: 13
  cepstral_lifter: 22.0
  normalise: none
  normalise_by: speaker
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after:
  - {method: mva, order: 2, standardise: true}
  test: {}
- name: denoised
  base: denoised
  labels: {}
  only: {}
  method: mfcc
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
  low_freq: 20.0
  high_freq: 0.0
  num_mel_bins: 23
  use_power: true
  use_energy: false
  htk_compat: false
  num_ceps: 13
  cepstral_lifter: 22.0
  normalise: none
  normalise_by: speaker
  deltas: 2
  delta_window: 2
  before: []
  between:
  - {method: denoise, depth: 42.0, flicker: 1.0, units: 256, steps: 2000}
  after:
  - {method: mva, order: 2, standardise: true}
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
- name: pncc
  base: pncc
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
  low_freq: 200.0
  high_freq: 0.0
  num_channels: 40
  num_ceps: 13
  frames_either_side: 2
  channels_either_side: 4
  rise: 0.999
  fall: 0.5
  masking_decay: 0.85
  masking_depth: 0.2
  excitation_ratio: 2.0
  normalise: none
  normalise_by: utterance
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after:
  - {method: mva, order: 2, standardise: true}
  test: {}
- name: gbfb
  base: gbfb
  labels: {}
  only: {}
  method: gbfb
  frame_length: 25.0
  frame_shift: 10.0
  snip_edges: true
  remove_dc_offset: true
  preemphasis_coefficient: 0.0
  window_type: hamming
  blackman_coeff: 0.42
  raw_energy: true
  energy_floor: 0.0
  round_to_power_of_two: true
  fft_factor: 1
  kaiser_beta: 6.0
  preemphasise_signal: false
  low_freq: 64.0
  high_freq: 0.0
  num_mel_bins: 23
  use_power: false
  use_energy: false
  htk_compat: false
  half_waves: 3.5
  top_spectral: 1.5707963267948966
  top_temporal: 1.5707963267948966
  spectral_spacing: 0.3
  temporal_spacing: 0.2
  longest: 40
  normalise: none
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after:
  - {method: heq}
  test: {}
- name: rasta-plp
  base: rasta-plp
  labels: {}
  only: {}
  method: rasta-plp
  pole: 0.94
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
  lpc_order: 12
  compress_factor: 0.33333
  cepstral_scale: 1.0
  normalise: none
  normalise_by: speaker
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after:
  - {method: mva, order: 2, standardise: true}
  test: {}
- name: plp
  base: plp
  labels: {}
  only: {}
  method: plp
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
  lpc_order: 12
  compress_factor: 0.33333
  cepstral_scale: 1.0
  normalise: none
  normalise_by: speaker
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after:
  - {method: mva, order: 2, standardise: true}
  test: {}
- name: welch
  base: welch
  labels: {}
  only: {}
  method: welch
  subframes: 5
  subframe_shift: 2.0
  frame_length: 20.0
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
  num_mel_bins: 33
  use_power: true
  use_energy: false
  htk_compat: false
  num_ceps: 13
  cepstral_lifter: 22.0
  normalise: none
  normalise_by: speaker
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after:
  - {method: mva, order: 2, standardise: true}
  test: {}
- name: lerner
  base: lerner
  labels: {}
  only: {}
  method: lerner
  reading: real
  subframes: 1
  subframe_shift: 2.0
  frame_length: 25.0
  frame_shift: 10.0
  snip_edges: true
  remove_dc_offset: true
  preemphasis_coefficient: 0.97
  window_type: rectangular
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
  use_power: false
  use_energy: false
  htk_compat: false
  num_ceps: 13
  cepstral_lifter: 22.0
  normalise: none
  normalise_by: speaker
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after:
  - {method: mva, order: 2, standardise: true}
  test: {}
- name: swlp
  base: swlp
  labels: {}
  only: {}
  method: swlp
  order: null
  m: 24
  lag: 1
  stabilise: true
  weight_floor: 1.0e-06
  frame_length: 16.0
  frame_shift: 8.0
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
  low_freq: 20.0
  high_freq: 0.0
  num_mel_bins: 23
  use_power: false
  use_energy: true
  htk_compat: false
  num_ceps: 13
  cepstral_lifter: 0.0
  normalise: none
  normalise_by: speaker
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after:
  - {method: mva, order: 2, standardise: true}
  test: {}
- name: lpmf
  base: lpmf
  labels: {}
  only: {}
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
  after:
  - {method: mva, order: 2, standardise: true}
  test: {}
- name: pmvdr
  base: pmvdr
  labels: {}
  only: {}
  method: pmvdr
  order: 22
  alpha: 0.42
  num_ceps: 13
  use_energy: true
  frame_length: 25.0
  frame_shift: 10.0
  snip_edges: true
  remove_dc_offset: true
  preemphasis_coefficient: 0.97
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
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after:
  - {method: mva, order: 2, standardise: true}
  test: {}
- name: osalpc
  base: osalpc
  labels: {}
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
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after:
  - {method: mva, order: 2, standardise: true}
  test: {}
sweep: null
enhancers: null
baseline: mfcc
recogniser:
  kind: triphone
  silence_states: 5
  silence_probability: 0.5
  variance_floor: 0.01
  variance_smoothing: 100.0
  training_beam: 120.0
  search:
    beam: 13.0
    max_active: 2000
    lm_weight: 14.0
    insertion_penalty: 0.0
    duration_weight: 3.0
    lm_weights: [8.0, 10.0, 12.0, 14.0, 16.0, 18.0, 20.0, 23.0, 26.0]
    insertion_penalties: [-1.0, -0.5, 0.0, 0.5, 1.0, 2.0, 4.0]
    tune_on: wer
    lattice_beam: 6.0
    graph: auto
    one_word: false
  states: 3
  pdfs: null
  gaussians: null
  word_positions: true
  mllt: true
  lda: true
  splice: 3
  splice_deltas: auto
  lda_dimension: 40
  durations: false
  stages:
  - {kind: monophones, passes: 12, realign_every: 2, frames: 200000, size: 0.15, transforms: false}
  - {kind: triphones, passes: 8, realign_every: 4, frames: null, size: 0.35, transforms: false}
  - {kind: triphones, passes: 18, realign_every: 5, frames: null, size: 1.0, transforms: true}
aligned_by:
  name: plain-mfcc
  base: plain-mfcc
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
languages:
  words:
    units: words
    lexicon: null
    lm: null
    order: 3
    pruning: 0.0
    text: []
    corpus_weight: 1.0
    seed: 0
tune: null
normaliser: null
pairing: null
margin: 0.1
gain_to_show: 0.05
audio_examples: true
analyses: []
tables:
- kind: ranking
  title: Ranking in noise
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
    label: WER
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
  family: baseline
  pooled: false
  footnotes: ['Each front-end has its own normalisation or MVA over each utterance,
      whichever did better on AN4''s dev speech. That is MVA for all but gbfb. The
      other settings are those of the leaderboard on digits. robust and denoised are
      ours.']
- kind: ranking
  title: Clean speech
  where:
    snr: [clean]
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
    label: WER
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
  family: baseline
  pooled: false
  footnotes: []
figures: []
board: true
paper: null
claims: []
shards: 1
keep_features: false
keep_enhanced: false
