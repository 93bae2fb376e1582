format: 1
name: swlp
title: 'SWLP: large-vocabulary speech in a car and a public place'
seed: 0
replicas: 5
corpus: {name: mini-librispeech, note: 'Open data: 5 hours of read English (LibriSpeech),
    in simulated rooms and with noise added at the SNRs of the three microphones,
    in place of 21 hours of Finnish and real noisy recordings (SPEECON).', train: null,
  dev: null, test: null, lexicon: null, lm: null, rate: null, band: null, folds: null,
  fold_by: speaker, dev_share: 0.1, dev_limit: null, test_limit: null, raw_rate: null,
  raw_encoding: null, normalise_text: false, train_per_speaker: null, dev_per_speaker: 2,
  test_per_speaker: 3, lm_text: train-clean-100}
noise:
  rooms:
    cabin-lapel: {source: '0.08', credit: null, distance: 0.15, volume: 3.0}
    cabin-mirror: {source: '0.08', credit: null, distance: 0.5, volume: 3.0}
    hall-lapel: {source: '0.5', credit: null, distance: 0.15, volume: 300.0}
    hall-stand: {source: '0.5', credit: null, distance: 0.75, volume: 300.0}
  noises:
    modelled-car: {source: car, credit: null, talkers: 16, speech: data}
    public-place: {source: restaurant, credit: null, talkers: 16, speech: data}
    modelled-booming-car: {source: booming-car, credit: null, talkers: 16, speech: data}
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
    half-noisy:
      rooms: [none, cabin-mirror, hall-stand]
      noises: [modelled-car, public-place]
      bank: null
      hearings: 1
      snrs: [17.0, 7.0]
      speaker_snrs: null
      channel: none
      clean_share: 0.5
  tests:
    car0:
      rooms: []
      noises: [modelled-booming-car]
      bank: null
      hearings: 1
      snrs: [14.0]
      speaker_snrs: null
      channel: none
      clean: false
      weight: 1.0
    car1:
      rooms: [cabin-lapel]
      noises: [modelled-booming-car]
      bank: null
      hearings: 1
      snrs: [5.0]
      speaker_snrs: null
      channel: none
      clean: false
      weight: 1.0
    car2:
      rooms: [cabin-mirror]
      noises: [modelled-car]
      bank: null
      hearings: 1
      snrs: [8.0]
      speaker_snrs: null
      channel: none
      clean: false
      weight: 1.0
    public0:
      rooms: []
      noises: [public-place]
      bank: null
      hearings: 1
      snrs: [24.0]
      speaker_snrs: null
      channel: none
      clean: false
      weight: 1.0
    public1:
      rooms: [hall-lapel]
      noises: [public-place]
      bank: null
      hearings: 1
      snrs: [14.0]
      speaker_snrs: null
      channel: none
      clean: false
      weight: 1.0
    public2:
      rooms: [hall-stand]
      noises: [public-place]
      bank: null
      hearings: 1
      snrs: [9.0]
      speaker_snrs: null
      channel: none
      clean: false
      weight: 1.0
  dev:
    rooms: []
    noises: []
    bank: {source: everyday, credit: null, name: null, part: null}
    hearings: 1
    snrs: [20.0, 15.0, 10.0]
    speaker_snrs: null
    channel: none
    clean: false
    weight: 1.0
  averaged_snrs: null
  weighting: none
trainings:
- {name: clean, noise: clean, share: 1.0, recogniser: null, tune: null}
- {name: half-noisy, noise: half-noisy, share: 1.0, recogniser: null, tune: null}
sets: [car0, car1, car2, public0, public1, public2]
evaluate_on: test
frontends:
- name: mfcc-fft
  base: mfcc-fft
  labels: {}
  only: {}
  method: mfcc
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
  normalise: mean
  normalise_by: speaker
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: lp-mfcc
  base: lp-mfcc
  labels: {}
  only: {}
  method: lp-mfcc
  order: null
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
  normalise: mean
  normalise_by: speaker
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: swlp
  base: swlp
  labels: {}
  only: {}
  method: swlp
  order: null
  m: null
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
  normalise: mean
  normalise_by: speaker
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: swlp-test-m24
  base: swlp
  labels: {test.m: 24}
  only:
    trainings: [clean]
    sets: [car0, public0, car2, public2]
  method: swlp
  order: null
  m: null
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
  normalise: mean
  normalise_by: speaker
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after: []
  test: {m: 24}
- name: swlp-test-m32
  base: swlp
  labels: {test.m: 32}
  only:
    trainings: [clean]
    sets: [car0, public0, car2, public2]
  method: swlp
  order: null
  m: null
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
  normalise: mean
  normalise_by: speaker
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after: []
  test: {m: 32}
- name: swlp-adaptive
  base: swlp-adaptive
  labels: {}
  only:
    trainings: [clean]
    sets: [car0, public0, car2, public2]
  method: swlp
  order: null
  m: null
  lag: 1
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
  normalise: mean
  normalise_by: speaker
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after: []
  test: {method: swlp-adaptive, noisy_m: null, clean_snr: 20.0, noisy_snr: 10.0}
- name: swlp-eq6
  base: swlp-eq6
  labels: {}
  only:
    trainings: [clean]
    sets: [car2, public2]
  method: swlp
  order: null
  m: null
  lag: 0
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
  normalise: mean
  normalise_by: speaker
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after: []
  test: {m: 24}
- name: swlp-m8
  base: swlp-m8
  labels: {}
  only:
    trainings: []
  method: swlp
  order: null
  m: 8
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
baseline: mfcc-fft
recogniser:
  kind: triphone
  silence_states: 5
  silence_probability: 0.5
  variance_floor: 0.01
  variance_smoothing: 40.0
  training_beam: 120.0
  search:
    beam: 13.0
    max_active: 1000
    lm_weight: 14.0
    insertion_penalty: 0.0
    duration_weight: 3.0
    lm_weights: [8.0, 10.0, 12.0, 14.0, 16.0, 18.0, 20.0, 23.0, 26.0]
    insertion_penalties: [-1.0, -0.5, 0.0, 0.5, 1.0, 2.0, 4.0]
    tune_on: ler
    lattice_beam: 4.0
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
pairing: null
margin: 0.1
gain_to_show: 0.05
audio_examples: true
analyses: []
tables:
- kind: pivot
  title: Table 1a. Car, clean training
  where:
    training: [clean]
  rows:
  - oracle: false
    label: MFCC
    each: []
    measure: null
    key: null
    decimals: null
    printed: [4.0 (14.2), 29.6 (51.9), 68.6 (84.7)]
    printed_only: false
    frontend: [mfcc-fft]
  - oracle: false
    label: LP-MFCC
    each: []
    measure: null
    key: null
    decimals: null
    printed: [3.9 (14.4), 27.2 (49.7), 55.0 (78.9)]
    printed_only: false
    frontend: [lp-mfcc]
  - oracle: false
    label: SWLP-MFCC
    each: []
    measure: null
    key: null
    decimals: null
    printed: [4.0 (14.6), 27.1 (49.5), null]
    printed_only: false
    frontend: [swlp]
  - oracle: false
    label: SWLP-MFCC, M = 24
    each: []
    measure: null
    key: null
    decimals: null
    printed: [null, null, 53.4 (77.4)]
    printed_only: false
    test.m: ['24']
  columns:
  - oracle: false
    label: Channel 0
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    set: [car0]
  - oracle: false
    label: Channel 1
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    set: [car1]
  - oracle: false
    label: Channel 2
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    set: [car2]
  measure: ler-wer
  against: {}
  bound: {}
  decimals: 1
  pairing: null
  family: pairs
  pooled: false
  footnotes: [For channel 2 the paper tests with M = 24 on models trained with M =
      16.]
- kind: pivot
  title: Table 1b. Car, half-noisy training
  where:
    training: [half-noisy]
  rows:
  - oracle: false
    label: MFCC
    each: []
    measure: null
    key: null
    decimals: null
    printed: [3.7 (14.0), 6.8 (22.1), 18.0 (38.3)]
    printed_only: false
    frontend: [mfcc-fft]
  - oracle: false
    label: LP-MFCC
    each: []
    measure: null
    key: null
    decimals: null
    printed: [3.9 (14.8), 7.2 (23.4), 17.6 (40.1)]
    printed_only: false
    frontend: [lp-mfcc]
  - oracle: false
    label: SWLP-MFCC
    each: []
    measure: null
    key: null
    decimals: null
    printed: [4.1 (15.1), 7.9 (24.2), 18.2 (39.8)]
    printed_only: false
    frontend: [swlp]
  columns:
  - oracle: false
    label: Channel 0
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    set: [car0]
  - oracle: false
    label: Channel 1
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    set: [car1]
  - oracle: false
    label: Channel 2
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    set: [car2]
  measure: ler-wer
  against: {}
  bound: {}
  decimals: 1
  pairing: null
  family: pairs
  pooled: false
  footnotes: []
- kind: pivot
  title: Table 1c. Public place, clean training
  where:
    training: [clean]
  rows:
  - oracle: false
    label: MFCC
    each: []
    measure: null
    key: null
    decimals: null
    printed: [3.3 (13.6), 23.4 (41.8), 40.8 (56.5)]
    printed_only: false
    frontend: [mfcc-fft]
  - oracle: false
    label: LP-MFCC
    each: []
    measure: null
    key: null
    decimals: null
    printed: [3.4 (14.2), 20.8 (40.4), 34.9 (53.2)]
    printed_only: false
    frontend: [lp-mfcc]
  - oracle: false
    label: SWLP-MFCC
    each: []
    measure: null
    key: null
    decimals: null
    printed: [3.3 (13.6), 20.4 (41.2), null]
    printed_only: false
    frontend: [swlp]
  - oracle: false
    label: SWLP-MFCC, M = 24
    each: []
    measure: null
    key: null
    decimals: null
    printed: [null, null, 33.2 (53.6)]
    printed_only: false
    test.m: ['24']
  columns:
  - oracle: false
    label: Channel 0
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    set: [public0]
  - oracle: false
    label: Channel 1
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    set: [public1]
  - oracle: false
    label: Channel 2
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    set: [public2]
  measure: ler-wer
  against: {}
  bound: {}
  decimals: 1
  pairing: null
  family: pairs
  pooled: false
  footnotes: [For channel 2 the paper tests with M = 24 on models trained with M =
      16.]
- kind: pivot
  title: Table 1d. Public place, half-noisy training
  where:
    training: [half-noisy]
  rows:
  - oracle: false
    label: MFCC
    each: []
    measure: null
    key: null
    decimals: null
    printed: [3.4 (14.1), 6.3 (21.1), 11.9 (28.8)]
    printed_only: false
    frontend: [mfcc-fft]
  - oracle: false
    label: LP-MFCC
    each: []
    measure: null
    key: null
    decimals: null
    printed: [3.6 (14.8), 7.1 (23.4), 12.2 (30.2)]
    printed_only: false
    frontend: [lp-mfcc]
  - oracle: false
    label: SWLP-MFCC
    each: []
    measure: null
    key: null
    decimals: null
    printed: [3.7 (15.0), 6.7 (22.1), 12.0 (30.0)]
    printed_only: false
    frontend: [swlp]
  columns:
  - oracle: false
    label: Channel 0
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    set: [public0]
  - oracle: false
    label: Channel 1
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    set: [public1]
  - oracle: false
    label: Channel 2
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    set: [public2]
  measure: ler-wer
  against: {}
  bound: {}
  decimals: 1
  pairing: null
  family: pairs
  pooled: false
  footnotes: []
- kind: significance
  title: Table 2a. Paired tests on channel 1, clean training
  where:
    training: [clean]
    set: [car1, public1]
  rows:
  - oracle: false
    label: MFCC
    each: []
    measure: null
    key: null
    decimals: null
    printed: [LP-MFCC (p < 0.001), SWLP-MFCC (p < 0.05)]
    printed_only: false
    frontend: [mfcc-fft]
  - oracle: false
    label: LP-MFCC
    each: []
    measure: null
    key: null
    decimals: null
    printed: [null, n.s.]
    printed_only: false
    frontend: [lp-mfcc]
  - oracle: false
    label: SWLP-MFCC
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    frontend: [swlp]
  columns: []
  measure: ler
  against: {}
  bound: {}
  decimals: 1
  pairing: null
  family: pairs
  pooled: false
  footnotes: ['The paper finds no significant difference on channel 0, and corrects
      no p.']
- kind: significance
  title: Table 2b. Paired tests on channel 2, clean training
  where:
    training: [clean]
    set: [car2, public2]
  rows:
  - oracle: false
    label: MFCC
    each: []
    measure: null
    key: null
    decimals: null
    printed: [LP-MFCC (p < 0.001), SWLP-MFCC (p < 0.001)]
    printed_only: false
    frontend: [mfcc-fft]
  - oracle: false
    label: LP-MFCC
    each: []
    measure: null
    key: null
    decimals: null
    printed: [null, SWLP-MFCC (p < 0.05)]
    printed_only: false
    frontend: [lp-mfcc]
  - oracle: false
    label: SWLP-MFCC
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    test.m: ['24']
  columns: []
  measure: ler
  against: {}
  bound: {}
  decimals: 1
  pairing: null
  family: pairs
  pooled: false
  footnotes: [For channel 2 the paper tests with M = 24 on models trained with M =
      16.]
- kind: pivot
  title: Table 3. Gain over MFCC, clean training
  where:
    training: [clean]
  rows:
  - oracle: false
    label: LP-MFCC
    each: []
    measure: null
    key: null
    decimals: null
    printed: [-1.7, 9.8, 17.3]
    printed_only: false
    frontend: [lp-mfcc]
  - oracle: false
    label: SWLP-MFCC
    each: []
    measure: null
    key: null
    decimals: null
    printed: [-0.7, 11.1, null]
    printed_only: false
    frontend: [swlp]
  - oracle: false
    label: SWLP-MFCC, M = 24
    each: []
    measure: null
    key: null
    decimals: null
    printed: [null, null, 20.6]
    printed_only: false
    test.m: ['24']
  columns:
  - oracle: false
    label: Channel 0
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    set: [car0, public0]
  - oracle: false
    label: Channel 1
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    set: [car1, public1]
  - oracle: false
    label: Channel 2
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    set: [car2, public2]
  measure: ler-gain
  against: {}
  bound: {}
  decimals: 1
  pairing: null
  family: pairs
  pooled: false
  footnotes: [For channel 2 the paper tests with M = 24 on models trained with M =
      16.]
- kind: pivot
  title: Table 4. A fixed M against the best M for each sentence, clean training
  where:
    training: [clean]
  rows:
  - oracle: false
    label: MFCC
    each: []
    measure: null
    key: null
    decimals: null
    printed: [2.9, 3.5, 52.0, 53.2]
    printed_only: false
    frontend: [mfcc-fft]
  - oracle: false
    label: LP-MFCC
    each: []
    measure: null
    key: null
    decimals: null
    printed: [2.9, 3.5, 41.2, 45.8]
    printed_only: false
    frontend: [lp-mfcc]
  - oracle: false
    label: SWLP-MFCC, M = 16
    each: []
    measure: null
    key: null
    decimals: null
    printed: [2.7, 3.4, null, null]
    printed_only: false
    frontend: [swlp]
  - oracle: false
    label: SWLP-MFCC, M = 24
    each: []
    measure: null
    key: null
    decimals: null
    printed: [null, null, 39.7, 42.1]
    printed_only: false
    test.m: ['24']
  - oracle: true
    label: SWLP-MFCC, best M
    each: []
    measure: null
    key: null
    decimals: null
    printed: [2.2, 2.8, 34.5, 39.6]
    printed_only: false
    base: [swlp]
  - oracle: false
    label: SWLP-MFCC, adaptive M
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    frontend: [swlp-adaptive]
  columns:
  - oracle: false
    label: 0, car
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    set: [car0]
  - oracle: false
    label: 0, public
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    set: [public0]
  - oracle: false
    label: 2, car
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    set: [car2]
  - oracle: false
    label: 2, public
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    set: [public2]
  measure: ler
  against: {}
  bound: {}
  decimals: 1
  pairing: null
  family: pairs
  pooled: false
  footnotes: ['The best M of 16, 24 and 32 is picked with the transcript, so no real
      system can do better. The paper''s figures are on its development sets, and
      its fixed M is taken to be that of Table 1. The adaptive M is ours, and is chosen
      without the transcript.']
- kind: pivot
  title: The share of the oracle's gain that an adaptive M recovers
  where:
    training: [clean]
  rows:
  - oracle: false
    label: Adaptive M
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    frontend: [swlp-adaptive]
  - oracle: false
    label: M = 24 throughout
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    test.m: ['24']
  columns:
  - oracle: false
    label: 0, car
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    set: [car0]
  - oracle: false
    label: 0, public
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    set: [public0]
  - oracle: false
    label: 2, car
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    set: [car2]
  - oracle: false
    label: 2, public
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    set: [public2]
  - oracle: false
    label: All four
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    set: [car0, public0, car2, public2]
  measure: ler-share
  against:
    frontend: [swlp]
  bound:
    base: [swlp]
  decimals: 0
  pairing: null
  family: pairs
  pooled: false
  footnotes: ['The oracle also gains by luck, since it picks among three decodings.
      A negative share means more errors than with M = 16.']
figures:
- kind: envelopes
  title: Figure 1. Envelopes of a clean vowel, p = 20
  frontends: [lp-mfcc, swlp-m8, swlp, swlp-test-m24]
  columns: [1]
  hertz: null
  rate: 8000
board: false
paper: {citation: 'H. Kallasjoki, K. J. Palomäki, C. Magi, P. Alku and M. Kurimo,
    "Noise robust LVCSR feature extraction based on stabilized weighted linear prediction",
    SPECOM 2009.', finds: 'The paper takes MFCCs of an all-pole spectrum that weights
    the loud samples of each frame (SWLP). With clean training it finds up to a fifth
    fewer letter errors in noise than with MFCCs of the FFT, and with noisy training
    it finds no gain.', conditions: 'Its speech was recorded in a car and in public
    places, by three microphones at once. Channel 0 is a headset, channel 1 is worn
    on the chest, and channel 2 is up to a metre away. M is the number of samples
    whose energy sets the weight. Half-noisy training takes half of its speech from
    noisy recordings.'}
claims:
- text: On channel 0, SWLP and MFCC do not differ
  system:
    oracle: false
    measure: null
    frontend: [swlp]
  against:
    oracle: false
    measure: null
    frontend: [mfcc-fft]
  where:
    training: [clean]
    set: [car0, public0]
  expect: same
  measure: ler
  pairing: null
  pooled: false
  readings: []
  printed: [3.65, 3.65]
  printed_accuracy: null
  ours: false
- text: SWLP beats MFCC on channel 1
  system:
    oracle: false
    measure: null
    frontend: [swlp]
  against:
    oracle: false
    measure: null
    frontend: [mfcc-fft]
  where:
    training: [clean]
    set: [car1, public1]
  expect: better
  measure: ler
  pairing: null
  pooled: false
  readings: []
  printed: [23.75, 26.5]
  printed_accuracy: null
  ours: false
- text: SWLP beats MFCC on channel 2
  system:
    oracle: false
    measure: null
    test.m: ['24']
  against:
    oracle: false
    measure: null
    frontend: [mfcc-fft]
  where:
    training: [clean]
    set: [car2, public2]
  expect: better
  measure: ler
  pairing: null
  pooled: false
  readings: []
  printed: [43.3, 54.7]
  printed_accuracy: null
  ours: false
- text: LP beats MFCC on channel 1
  system:
    oracle: false
    measure: null
    frontend: [lp-mfcc]
  against:
    oracle: false
    measure: null
    frontend: [mfcc-fft]
  where:
    training: [clean]
    set: [car1, public1]
  expect: better
  measure: ler
  pairing: null
  pooled: false
  readings: []
  printed: [24.0, 26.5]
  printed_accuracy: null
  ours: false
- text: LP beats MFCC on channel 2
  system:
    oracle: false
    measure: null
    frontend: [lp-mfcc]
  against:
    oracle: false
    measure: null
    frontend: [mfcc-fft]
  where:
    training: [clean]
    set: [car2, public2]
  expect: better
  measure: ler
  pairing: null
  pooled: false
  readings: []
  printed: [44.95, 54.7]
  printed_accuracy: null
  ours: false
- text: SWLP beats LP on channel 2
  system:
    oracle: false
    measure: null
    test.m: ['24']
  against:
    oracle: false
    measure: null
    frontend: [lp-mfcc]
  where:
    training: [clean]
    set: [car2, public2]
  expect: better
  measure: ler
  pairing: null
  pooled: false
  readings:
  - label: the energy window of eq. 6
    system:
      oracle: false
      measure: null
      frontend: [swlp-eq6]
    against: null
    where: {}
  printed: [43.3, 44.95]
  printed_accuracy: null
  ours: false
- text: On channel 2, testing with M = 24 beats M = 16
  system:
    oracle: false
    measure: null
    test.m: ['24']
  against:
    oracle: false
    measure: null
    frontend: [swlp]
  where:
    training: [clean]
    set: [car2, public2]
  expect: better
  measure: ler
  pairing: null
  pooled: false
  readings: []
  printed: null
  printed_accuracy: null
  ours: false
- text: With half-noisy training, SWLP and MFCC do not differ
  system:
    oracle: false
    measure: null
    frontend: [swlp]
  against:
    oracle: false
    measure: null
    frontend: [mfcc-fft]
  where:
    training: [half-noisy]
  expect: same
  measure: ler
  pairing: null
  pooled: false
  readings: []
  printed: [8.77, 8.35]
  printed_accuracy: null
  ours: false
- text: Our adaptive M beats M = 16
  system:
    oracle: false
    measure: null
    frontend: [swlp-adaptive]
  against:
    oracle: false
    measure: null
    frontend: [swlp]
  where:
    training: [clean]
    set: [car0, public0, car2, public2]
  expect: better
  measure: ler
  pairing: null
  pooled: false
  readings: []
  printed: null
  printed_accuracy: null
  ours: true
shards: 1
keep_features: false
keep_enhanced: false
