format: 1
name: pmvdr
title: 'PMVDR: triphones in car noise'
seed: 0
replicas: 10
corpus: {name: an4, note: 'Open data: AN4''s spelled names and numbers in modelled
    car noise, at an SNR from 0 to 10 dB for each speaker, in place of CU-Move''s
    digits recorded in cars.', train: null, dev: null, test: null, lexicon: null,
  lm: null, rate: null, band: null, folds: 4, fold_by: speaker, dev_share: 0.1, dev_limit: null,
  test_limit: null, raw_rate: null, raw_encoding: null, normalise_text: false, dev_speakers: 5,
  seed: 0}
noise:
  rooms: {}
  noises:
    modelled-car: {source: car, credit: null, talkers: 16, speech: data}
    brown: {source: brown, credit: null, talkers: 16, speech: data}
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
      noises: [modelled-car]
      bank: null
      hearings: 1
      snrs: []
      speaker_snrs: [0.0, 10.0]
      channel: none
      clean_share: 0.0
  tests:
    car:
      rooms: []
      noises: [modelled-car]
      bank: null
      hearings: 1
      snrs: []
      speaker_snrs: [0.0, 10.0]
      channel: none
      clean: true
      weight: 1.0
  dev:
    rooms: []
    noises: [brown]
    bank: null
    hearings: 1
    snrs: [10.0, 5.0, 0.0]
    speaker_snrs: null
    channel: none
    clean: false
    weight: 1.0
  averaged_snrs: null
  weighting: none
trainings:
- {name: multi, noise: multi, share: 1.0, recogniser: null, tune: null}
sets: [car]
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
  window_type: hamming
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
  use_energy: true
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
- name: pmcc
  base: pmcc
  labels: {}
  only: {}
  method: pmcc
  order: null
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
  low_freq: 20.0
  high_freq: 0.0
  num_mel_bins: 33
  use_power: true
  normalise: mean
  normalise_by: speaker
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: pmvdr
  base: pmvdr
  labels: {}
  only: {}
  method: pmvdr
  order: null
  alpha: null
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
  mllt: false
  lda: false
  splice: 3
  splice_deltas: auto
  lda_dimension: 40
  durations: true
  stages:
  - {kind: monophones, passes: 12, realign_every: 2, frames: 200000, size: 0.15, transforms: false}
  - {kind: triphones, passes: 8, realign_every: 4, frames: null, size: 0.35, transforms: false}
  - {kind: triphones, passes: 18, realign_every: 5, frames: null, size: 1.0, transforms: true}
aligned_by: null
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
pairing: speaker
margin: 0.1
gain_to_show: 0.05
audio_examples: true
analyses:
- {name: segmental-snr, kind: segmental-snr, data: test-car, training: null, recogniser: null,
  aligned_by: null, frontends: null, random_columns: 1}
- {name: trace, kind: trace, data: test-car, training: null, recogniser: null, aligned_by: null,
  frontends: null, random_columns: 1}
- {name: search-effort, kind: search-effort, data: test-car, training: null, recogniser: null,
  aligned_by: null, frontends: null, random_columns: 1}
tables:
- kind: pivot
  title: Table 1. Word errors by sex
  where: {}
  rows:
  - oracle: false
    label: Female
    each: []
    measure: null
    key: null
    decimals: null
    printed: [10.41, 8.81, 6.71]
    printed_only: false
    gender: [f]
  - oracle: false
    label: Male
    each: []
    measure: null
    key: null
    decimals: null
    printed: [12.12, 11.45, 9.82]
    printed_only: false
    gender: [m]
  - oracle: false
    label: Overall
    each: []
    measure: null
    key: null
    decimals: null
    printed: [11.19, 10.02, 8.14]
    printed_only: false
  columns:
  - oracle: false
    label: MFCC
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    frontend: [mfcc]
  - oracle: false
    label: PMCC
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    frontend: [pmcc]
  - oracle: false
    label: PMVDR
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    frontend: [pmvdr]
  measure: wer
  against: {}
  bound: {}
  decimals: 2
  pairing: null
  family: pairs
  pooled: false
  footnotes: ['The 23.8, 14.2 and 18.8 % that the paper gives "for PMCC" are PMVDR''s
      gains over PMCC.']
- kind: pivot
  title: Table 2 and figure 3. Segmental SNR against word errors
  where: {}
  rows:
  - oracle: false
    label: Correlation
    each: []
    measure: segmental-snr.correlation
    key: null
    decimals: null
    printed: [-0.407, -0.355, -0.309]
    printed_only: false
  - oracle: false
    label: Slope, points a dB
    each: []
    measure: segmental-snr.slope
    key: null
    decimals: null
    printed: []
    printed_only: false
  columns:
  - oracle: false
    label: MFCC
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    frontend: [mfcc]
  - oracle: false
    label: PMCC
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    frontend: [pmcc]
  - oracle: false
    label: PMVDR
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    frontend: [pmvdr]
  measure: wer
  against: {}
  bound: {}
  decimals: 3
  pairing: null
  family: pairs
  pooled: false
  footnotes: ['The paper takes a correlation nearer 0 for robustness, but a system
      that is bad at every SNR has one too. The slope says what a decibel costs.']
- kind: pivot
  title: Table 3. Trace measure
  where: {}
  rows:
  - oracle: false
    label: Trace
    each: []
    measure: trace
    key: null
    decimals: null
    printed: [33.17, 34.38, 34.58]
    printed_only: false
  columns:
  - oracle: false
    label: MFCC
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    frontend: [mfcc]
  - oracle: false
    label: PMCC
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    frontend: [pmcc]
  - oracle: false
    label: PMVDR
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    frontend: [pmvdr]
  measure: wer
  against: {}
  bound: {}
  decimals: 2
  pairing: null
  family: pairs
  pooled: false
  footnotes: [Higher means that phones differ more than speakers do. All use MFCC's
      alignments.]
- kind: pivot
  title: The work of decoding
  where: {}
  rows:
  - oracle: false
    label: Graph states reached a frame
    each: []
    measure: search-effort
    key: null
    decimals: null
    printed: []
    printed_only: false
  columns:
  - oracle: false
    label: MFCC
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    frontend: [mfcc]
  - oracle: false
    label: PMCC
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    frontend: [pmcc]
  - oracle: false
    label: PMVDR
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    frontend: [pmvdr]
  measure: wer
  against: {}
  bound: {}
  decimals: 0
  pairing: null
  family: pairs
  pooled: false
  footnotes: ['The paper says that PMVDR''s sharper models decode faster, and gives
      no figure. All are searched with the same beam and LM weight.']
figures: []
board: false
paper: {citation: 'U. H. Yapanel and J. H. L. Hansen, "A new perspective on feature
    extraction for robust in-vehicle speech recognition", Eurospeech 2003.', finds: 'The
    paper warps the power spectrum itself, with no filterbank, and takes cepstra of
    its MVDR envelope (PMVDR). On digits spoken in cars it finds 27 % fewer word errors
    than with MFCCs, and 19 % fewer than with PMCCs, which take that envelope of mel
    energies.', conditions: 'Training and test speech are both noisy. The paper also
    says that PMVDR''s errors depend less on a speaker''s SNR, that its phones differ
    more than its speakers do (the trace measure), and that it decodes faster.'}
claims:
- text: PMVDR beats MFCC in car noise
  system:
    oracle: false
    measure: null
    frontend: [pmvdr]
  against:
    oracle: false
    measure: null
    frontend: [mfcc]
  where: {}
  expect: better
  measure: wer
  pairing: null
  pooled: false
  readings: []
  printed: [8.14, 11.19]
  printed_accuracy: null
  ours: false
- text: PMVDR beats PMCC in car noise
  system:
    oracle: false
    measure: null
    frontend: [pmvdr]
  against:
    oracle: false
    measure: null
    frontend: [pmcc]
  where: {}
  expect: better
  measure: wer
  pairing: null
  pooled: false
  readings: []
  printed: [8.14, 10.02]
  printed_accuracy: null
  ours: false
- text: PMCC beats MFCC in car noise
  system:
    oracle: false
    measure: null
    frontend: [pmcc]
  against:
    oracle: false
    measure: null
    frontend: [mfcc]
  where: {}
  expect: better
  measure: wer
  pairing: null
  pooled: false
  readings: []
  printed: [10.02, 11.19]
  printed_accuracy: null
  ours: false
- text: PMVDR beats MFCC for women
  system:
    oracle: false
    measure: null
    frontend: [pmvdr]
  against:
    oracle: false
    measure: null
    frontend: [mfcc]
  where:
    gender: [f]
  expect: better
  measure: wer
  pairing: null
  pooled: false
  readings: []
  printed: [6.71, 10.41]
  printed_accuracy: null
  ours: false
- text: PMVDR beats MFCC for men
  system:
    oracle: false
    measure: null
    frontend: [pmvdr]
  against:
    oracle: false
    measure: null
    frontend: [mfcc]
  where:
    gender: [m]
  expect: better
  measure: wer
  pairing: null
  pooled: false
  readings: []
  printed: [9.82, 12.12]
  printed_accuracy: null
  ours: false
- text: PMVDR's errors depend less on the SNR than MFCC's (Table 2)
  system:
    oracle: false
    measure: null
    frontend: [pmvdr]
  against:
    oracle: false
    measure: null
    frontend: [mfcc]
  where: {}
  expect: better
  measure: segmental-snr.correlation
  pairing: null
  pooled: false
  readings: []
  printed: [0.309, 0.407]
  printed_accuracy: null
  ours: false
- text: PMVDR varies less with the speaker than MFCC (Table 3)
  system:
    oracle: false
    measure: null
    frontend: [pmvdr]
  against:
    oracle: false
    measure: null
    frontend: [mfcc]
  where: {}
  expect: better
  measure: trace
  pairing: null
  pooled: false
  readings: []
  printed: [34.58, 33.17]
  printed_accuracy: null
  ours: false
- text: PMVDR decodes faster than MFCC
  system:
    oracle: false
    measure: null
    frontend: [pmvdr]
  against:
    oracle: false
    measure: null
    frontend: [mfcc]
  where: {}
  expect: better
  measure: search-effort
  pairing: null
  pooled: false
  readings: []
  printed: null
  printed_accuracy: null
  ours: false
shards: 1
keep_features: false
keep_enhanced: false
