format: 1
name: enhancers
title: Enhancers before three recognisers, on read speech in a bank of unseen noises
seed: 0
replicas: 1
corpus: {name: mini-librispeech, note: '', train: null, dev: null, test: null, lexicon: null,
  lm: null, rate: null, band: null, folds: null, fold_by: speaker, dev_share: 0.1,
  dev_limit: 40, test_limit: 120, raw_rate: null, raw_encoding: null, normalise_text: false,
  train_per_speaker: null, dev_per_speaker: 5, test_per_speaker: 10, lm_text: train-clean-100}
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
      snrs: [5.0, 0.0]
      speaker_snrs: null
      channel: none
      clean: false
      weight: 1.0
  dev:
    rooms: []
    noises: []
    bank: {source: everyday, credit: null, name: null, part: null}
    hearings: 1
    snrs: [5.0, 0.0]
    speaker_snrs: null
    channel: none
    clean: false
    weight: 1.0
  averaged_snrs: null
  weighting: g712
trainings:
- {name: clean, noise: clean, share: 1.0, recogniser: null, tune: null}
sets: [bank]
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
enhancers:
- name: none
  train: false
  only: {}
  method: none
  latency: auto
  keep: [0.0]
- name: log-mmse
  train: false
  only: {}
  method: log-mmse
  attenuation: 25.0
  shaping: 0.5
  noise_window: 320.0
  latency: 0.0
  keep: [0.0, 0.25, 0.5]
- name: noisereduce
  train: false
  only: {}
  method: noisereduce
  stationary: false
  prop_decrease: 1.0
  latency: 0.0
  keep: [0.0, 0.25, 0.5]
- name: wpe
  train: false
  only: {}
  method: wpe
  taps: 10
  delay: 3
  iterations: 3
  psd_context: 0
  hop: 8.0
  latency: 0.0
  keep: [0.0, 0.25, 0.5]
baseline: mfcc
recognisers:
- kind: triphone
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
  splice_deltas: false
  lda_dimension: 40
  durations: false
  stages:
  - {kind: monophones, passes: 12, realign_every: 2, frames: 200000, size: 0.15, transforms: false}
  - {kind: triphones, passes: 8, realign_every: 4, frames: null, size: 0.35, transforms: false}
  - {kind: triphones, passes: 18, realign_every: 5, frames: null, size: 1.0, transforms: true}
- {name: whisper, kind: pretrained, model: openai/whisper-tiny, revision: 169d4a4341b33bc18d8881c4b69c2e104e1cc0af,
  language: en, task: null, cut_loops: true}
- {name: wav2vec2, kind: pretrained, model: facebook/wav2vec2-base-960h, revision: 22aad52d435eb6dbaf354bdad9b0da84ce7d6156,
  language: null, task: null, cut_loops: true}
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
normaliser: english
pairing: null
margin: 0.1
audio_examples: true
analyses: []
tables: []
figures: []
paper: null
claims: []
shards: 1
keep_features: false
keep_enhanced: false
