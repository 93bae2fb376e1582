format: 1
name: filterbank
title: 'Filter-bank features: large-vocabulary telephone speech'
seed: 0
replicas: 5
corpus: {name: mini-librispeech, note: 'Open data: 0.7 and 2.6 hours of read English
    (LibriSpeech) through a telephone filter, in place of 20 and 70 hours of voicemail.',
  train: null, dev: null, test: null, lexicon: null, lm: null, rate: 8000, band: null,
  folds: null, fold_by: speaker, dev_share: 0.1, dev_limit: null, test_limit: null,
  raw_rate: null, raw_encoding: null, normalise_text: false, train_per_speaker: 27,
  dev_per_speaker: 4, test_per_speaker: 6, lm_text: train-clean-100}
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
      channel: g712
      clean_share: null
  tests:
    test:
      rooms: []
      noises: []
      bank: null
      hearings: 1
      snrs: []
      speaker_snrs: null
      channel: g712
      clean: true
      weight: 1.0
  dev: null
  averaged_snrs: null
  weighting: g712
trainings:
- {name: small, noise: clean, share: 0.2857, recogniser: null, tune: null}
- {name: large, noise: clean, share: 1.0, recogniser: null, tune: null}
sets: [test]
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
- name: lerner
  base: lerner
  labels: {}
  only:
    trainings: [small]
    languages: [words]
  method: lerner
  reading: real
  subframes: 1
  subframe_shift: 2.0
  frame_length: 20.0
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
  normalise: mean
  normalise_by: speaker
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: lerner-magnitude
  base: lerner-magnitude
  labels: {}
  only:
    trainings: [small]
    languages: [words]
  method: lerner
  reading: magnitude
  subframes: 1
  subframe_shift: 2.0
  frame_length: 20.0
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
  normalise: mean
  normalise_by: speaker
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: lerner-averaged
  base: lerner-averaged
  labels: {}
  only:
    trainings: [small]
    languages: [words]
  method: lerner
  reading: real
  subframes: 5
  subframe_shift: 2.0
  frame_length: 20.0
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
  normalise: mean
  normalise_by: speaker
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: mfcc-static
  base: mfcc-static
  labels: {}
  only:
    trainings: []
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
  num_mel_bins: 23
  use_power: true
  use_energy: false
  htk_compat: false
  num_ceps: 13
  cepstral_lifter: 22.0
  normalise: mean
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: mfcc-pg
  base: mfcc-pg
  labels: {}
  only:
    trainings: []
  method: mfcc-pg
  resonators: [550.0, 1500.0, 2550.0, 3500.0]
  loop_gain: 0.125
  gradients: 2
  normalised: true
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
  num_mel_bins: 23
  use_power: true
  use_energy: false
  htk_compat: false
  num_ceps: 13
  cepstral_lifter: 22.0
  normalise: mean
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: mfcc-pg-mixed
  base: mfcc-pg-mixed
  labels: {}
  only:
    trainings: []
  method: mfcc-pg
  resonators: [550.0, 1500.0, 2550.0, 3500.0]
  loop_gain: 0.125
  gradients: 2
  normalised: true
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
  num_mel_bins: 23
  use_power: true
  use_energy: false
  htk_compat: false
  num_ceps: 11
  cepstral_lifter: 22.0
  normalise: mean
  normalise_by: speaker
  deltas: 0
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: two-resonators-plain
  base: two-resonators
  labels: {scale: plain}
  only:
    trainings: []
  method: mfcc-pg
  resonators: [643.2, 800.0]
  loop_gain: 0.125
  gradients: 2
  normalised: false
  frame_length: 25.0
  frame_shift: 10.0
  snip_edges: true
  remove_dc_offset: true
  preemphasis_coefficient: 0.0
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
- name: two-resonators-normalised
  base: two-resonators
  labels: {scale: normalised}
  only:
    trainings: []
  method: mfcc-pg
  resonators: [643.2, 800.0]
  loop_gain: 0.125
  gradients: 2
  normalised: true
  frame_length: 25.0
  frame_shift: 10.0
  snip_edges: true
  remove_dc_offset: true
  preemphasis_coefficient: 0.0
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
    max_active: 1000
    lm_weight: 14.0
    insertion_penalty: 0.0
    duration_weight: 3.0
    lm_weights: [8.0, 10.0, 12.0, 14.0, 16.0, 18.0, 20.0, 23.0, 26.0]
    insertion_penalties: [-1.0, -0.5, 0.0, 0.5, 1.0, 2.0, 4.0]
    tune_on: wer
    lattice_beam: 4.0
    graph: auto
    one_word: false
  states: 3
  pdfs: null
  gaussians: null
  word_positions: false
  mllt: false
  lda: false
  splice: 3
  splice_deltas: auto
  lda_dimension: 40
  durations: false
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
  phones:
    units: phones
    lexicon: cmudict
    lm: null
    order: 2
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
analyses:
- name: lda
  kind: lda-eigenvalues
  data: train-small
  training: null
  recogniser: null
  aligned_by: null
  frontends: [mfcc-static, mfcc-pg, mfcc-pg-mixed]
  random_columns: 2
tables:
- kind: pivot
  title: Table I. Phone accuracy
  where:
    language: [phones]
  rows:
  - oracle: false
    label: Baseline, test2b
    each: []
    measure: null
    key: null
    decimals: null
    printed: [28.43, 28.88]
    printed_only: true
  - oracle: false
    label: Welch, test2b
    each: []
    measure: null
    key: null
    decimals: null
    printed: [28.64, 29.1]
    printed_only: true
  - oracle: false
    label: Baseline, test2c
    each: []
    measure: null
    key: null
    decimals: null
    printed: [30.35, 31.08]
    printed_only: false
    frontend: [mfcc]
  - oracle: false
    label: Welch, test2c
    each: []
    measure: null
    key: null
    decimals: null
    printed: [30.55, 31.42]
    printed_only: false
    frontend: [welch]
  columns:
  - oracle: false
    label: Small training set
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    training: [small]
  - oracle: false
    label: Large training set
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    training: [large]
  measure: accuracy
  against: {}
  bound: {}
  decimals: 2
  pairing: null
  family: pairs
  pooled: false
  footnotes: [Our one test set stands beside the larger of the paper's two.]
- kind: pivot
  title: Table II. Word errors
  where:
    language: [words]
  rows:
  - oracle: false
    label: Baseline
    each: []
    measure: null
    key: null
    decimals: null
    printed: [43.72, 43.74]
    printed_only: false
    frontend: [mfcc]
  - oracle: false
    label: Welch
    each: []
    measure: null
    key: null
    decimals: null
    printed: [43.68, 43.52]
    printed_only: false
    frontend: [welch]
  - oracle: false
    label: Lerner
    each: []
    measure: null
    key: null
    decimals: null
    printed: [47.89*, null]
    printed_only: false
    frontend: [lerner]
  - oracle: false
    label: Lerner, magnitude
    each: []
    measure: null
    key: null
    decimals: null
    printed: [null, null]
    printed_only: false
    frontend: [lerner-magnitude]
  - oracle: false
    label: Lerner, averaged
    each: []
    measure: null
    key: null
    decimals: null
    printed: [null, null]
    printed_only: false
    frontend: [lerner-averaged]
  columns:
  - oracle: false
    label: Small training set
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    training: [small]
  - oracle: false
    label: Large training set
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    training: [large]
  measure: wer
  against: {}
  bound: {}
  decimals: 2
  pairing: null
  family: pairs
  pooled: false
  footnotes: ['* From the paper''s text. It is on test2b alone, and the rows above
      are on 2b and 2c.']
- kind: pivot
  title: Table III. LDA eigenvalues, with two pseudo-gradients appended
  where: {}
  rows:
  - oracle: false
    label: MFCC
    each: []
    measure: null
    key: null
    decimals: null
    printed: [2.9414, 2.3814, 1.9402]
    printed_only: false
    frontend: [mfcc-static]
  - oracle: false
    label: Augmented
    each: []
    measure: null
    key: null
    decimals: null
    printed: [2.9466, 2.4313, 1.9922]
    printed_only: false
    frontend: [mfcc-pg]
  - oracle: false
    label: MFCC and two random columns
    each: []
    measure: lda.eigenvalue_with_random
    key: null
    decimals: null
    printed: []
    printed_only: false
    frontend: [mfcc-static]
  columns:
  - oracle: false
    label: First
    each: []
    measure: null
    key: '1'
    decimals: null
    printed: []
    printed_only: false
  - oracle: false
    label: Second
    each: []
    measure: null
    key: '2'
    decimals: null
    printed: []
    printed_only: false
  - oracle: false
    label: Third
    each: []
    measure: null
    key: '3'
    decimals: null
    printed: []
    printed_only: false
  measure: lda.eigenvalue
  against: {}
  bound: {}
  decimals: 4
  pairing: null
  family: pairs
  pooled: false
  footnotes: ['Appending a column, even a random one, cannot lower an eigenvalue,
      so the last row is the control. The paper labels its three values "1-5".']
- kind: pivot
  title: Table IV. LDA eigenvalues, with two pseudo-gradients in place of c11 and
    c12
  where: {}
  rows:
  - oracle: false
    label: MFCC
    each: []
    measure: null
    key: null
    decimals: null
    printed: [2.9414, 2.3814, 1.9402]
    printed_only: false
    frontend: [mfcc-static]
  - oracle: false
    label: Mixed
    each: []
    measure: null
    key: null
    decimals: null
    printed: [2.9453, 2.431, 1.9904]
    printed_only: false
    frontend: [mfcc-pg-mixed]
  columns:
  - oracle: false
    label: First
    each: []
    measure: null
    key: '1'
    decimals: null
    printed: []
    printed_only: false
  - oracle: false
    label: Second
    each: []
    measure: null
    key: '2'
    decimals: null
    printed: []
    printed_only: false
  - oracle: false
    label: Third
    each: []
    measure: null
    key: '3'
    decimals: null
    printed: []
    printed_only: false
  measure: lda.eigenvalue
  against: {}
  bound: {}
  decimals: 4
  pairing: null
  family: pairs
  pooled: false
  footnotes: []
figures:
- kind: tones
  title: Figure 6. Pseudo-gradients
  frontends: [two-resonators-plain, two-resonators-normalised]
  columns: [14, 15]
  hertz: [500.0, 950.0]
  rate: 8000
board: false
paper: {citation: 'J. Huang and M. Padmanabhan, "Filterbank-based feature extraction
    for speech recognition and its application to voice mail transcription", ICSLP
    2000.', finds: 'The paper finds that averaging mel energies over time before the
    log (Welch smoothing) removes up to half a percent of the errors, and that Lerner
    grouping of the DFT does worse than MFCCs. It also finds that two features from
    resonators, the pseudo-gradients, help to tell phones apart.', conditions: 'Its
    speech is telephone speech with no added noise. Its figure for Lerner grouping
    is on a part of the test set of its other figures. The pseudo-gradients are judged
    by the eigenvalues of an LDA, and no recogniser is trained on them.'}
claims:
- text: Welch smoothing raises phone accuracy (training small)
  system:
    oracle: false
    measure: null
    frontend: [welch]
  against:
    oracle: false
    measure: null
    frontend: [mfcc]
  where:
    language: [phones]
    training: [small]
  expect: better
  measure: wer
  pairing: null
  pooled: false
  readings: []
  printed: null
  printed_accuracy: [30.55, 30.35]
  ours: false
- text: Welch smoothing raises phone accuracy (training large)
  system:
    oracle: false
    measure: null
    frontend: [welch]
  against:
    oracle: false
    measure: null
    frontend: [mfcc]
  where:
    language: [phones]
    training: [large]
  expect: better
  measure: wer
  pairing: null
  pooled: false
  readings: []
  printed: null
  printed_accuracy: [31.42, 31.08]
  ours: false
- text: Welch smoothing lowers word errors (training small)
  system:
    oracle: false
    measure: null
    frontend: [welch]
  against:
    oracle: false
    measure: null
    frontend: [mfcc]
  where:
    language: [words]
    training: [small]
  expect: better
  measure: wer
  pairing: null
  pooled: false
  readings: []
  printed: [43.68, 43.72]
  printed_accuracy: null
  ours: false
- text: Welch smoothing lowers word errors (training large)
  system:
    oracle: false
    measure: null
    frontend: [welch]
  against:
    oracle: false
    measure: null
    frontend: [mfcc]
  where:
    language: [words]
    training: [large]
  expect: better
  measure: wer
  pairing: null
  pooled: false
  readings: []
  printed: [43.52, 43.74]
  printed_accuracy: null
  ours: false
- text: MFCC beats Lerner grouping
  system:
    oracle: false
    measure: null
    frontend: [mfcc]
  against:
    oracle: false
    measure: null
    frontend: [lerner]
  where:
    language: [words]
    training: [small]
  expect: better
  measure: wer
  pairing: null
  pooled: false
  readings:
  - label: each band's magnitude
    system: null
    against:
      oracle: false
      measure: null
      frontend: [lerner-magnitude]
    where: {}
  - label: the real part averaged as in section 3
    system: null
    against:
      oracle: false
      measure: null
      frontend: [lerner-averaged]
    where: {}
  printed: [43.72, 47.89]
  printed_accuracy: null
  ours: false
- text: Two pseudo-gradients part the phones more than two random columns do
  system:
    oracle: false
    measure: null
    frontend: [mfcc-pg]
  against:
    oracle: false
    measure: lda.eigenvalue_sum_with_random
    frontend: [mfcc-static]
  where: {}
  expect: better
  measure: lda.eigenvalue_sum
  pairing: null
  pooled: false
  readings: []
  printed: null
  printed_accuracy: null
  ours: false
- text: Two pseudo-gradients part the phones more than c11 and c12 do
  system:
    oracle: false
    measure: null
    frontend: [mfcc-pg-mixed]
  against:
    oracle: false
    measure: null
    frontend: [mfcc-static]
  where: {}
  expect: better
  measure: lda.eigenvalue_sum
  pairing: null
  pooled: false
  readings: []
  printed: null
  printed_accuracy: null
  ours: false
shards: 1
keep_features: false
keep_enhanced: false
