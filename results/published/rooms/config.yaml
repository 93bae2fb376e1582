format: 1
name: rooms
title: Connected digits in rooms, by reverberation time
seed: 0
replicas: 5
corpus:
  name: arabic-digit-strings
  note: ''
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
  test_limit: 216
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
  rooms:
    simulated-0.3s: {source: '0.3', credit: null, distance: 2.0, volume: 100.0}
    simulated-0.6s: {source: '0.6', credit: null, distance: 2.0, volume: 100.0}
    simulated-0.9s: {source: '0.9', credit: null, distance: 2.0, volume: 100.0}
    simulated-1.2s: {source: '1.2', credit: null, distance: 2.0, volume: 100.0}
    simulated-0.45s: {source: '0.45', credit: null, distance: 2.0, volume: 100.0}
    simulated-0.75s: {source: '0.75', credit: null, distance: 2.0, volume: 100.0}
    booth: {source: booth, credit: null, distance: 2.0, volume: 100.0}
    meeting: {source: meeting, credit: null, distance: 2.0, volume: 100.0}
    office: {source: office, credit: null, distance: 2.0, volume: 100.0}
    lecture: {source: lecture, credit: null, distance: 2.0, volume: 100.0}
    stairway: {source: stairway, credit: null, distance: 2.0, volume: 100.0}
  noises:
    rain: {source: rain, credit: null, talkers: 16, speech: data}
    machine: {source: machine, credit: null, talkers: 16, speech: data}
    babble: {source: babble, credit: null, talkers: 16, speech: an4}
    modelled-car: {source: car, credit: null, talkers: 16, speech: data}
    restaurant: {source: restaurant, credit: null, talkers: 16, speech: data}
    street: {source: street, credit: null, talkers: 16, speech: data}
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
      rooms: [none, simulated-0.3s, simulated-0.6s, simulated-0.9s]
      noises: [clean, rain, machine, babble, modelled-car]
      bank: null
      hearings: 1
      snrs: [20.0, 10.0]
      speaker_snrs: null
      channel: none
      clean_share: 0.2
  tests:
    simulated:
      rooms: [simulated-0.3s, simulated-0.6s, simulated-0.9s, simulated-1.2s]
      noises: []
      bank: null
      hearings: 1
      snrs: []
      speaker_snrs: null
      channel: none
      clean: true
      weight: 1.0
    simulated-noisy:
      rooms: [simulated-0.3s, simulated-0.6s, simulated-0.9s, simulated-1.2s]
      noises: []
      bank: {source: everyday, credit: null, name: null, part: null}
      hearings: 1
      snrs: [10.0]
      speaker_snrs: null
      channel: none
      clean: false
      weight: 1.0
    measured:
      rooms: [booth, meeting, office, lecture, stairway]
      noises: []
      bank: null
      hearings: 1
      snrs: []
      speaker_snrs: null
      channel: none
      clean: false
      weight: 1.0
    measured-noisy:
      rooms: [booth, meeting, office, lecture, stairway]
      noises: []
      bank: {source: everyday, credit: null, name: null, part: null}
      hearings: 1
      snrs: [10.0]
      speaker_snrs: null
      channel: none
      clean: false
      weight: 1.0
  dev:
    rooms: [simulated-0.45s, simulated-0.75s]
    noises: [clean]
    bank: {source: everyday, credit: null, name: null, part: null}
    hearings: 1
    snrs: [10.0]
    speaker_snrs: null
    channel: none
    clean: false
    weight: 1.0
  averaged_snrs: null
  weighting: g712
trainings:
- {name: clean, noise: clean, share: 1.0, recogniser: null, tune: null}
- {name: multi, noise: multi, share: 1.0, recogniser: null, tune: null}
sets: [simulated, simulated-noisy, measured, measured-noisy]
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
- name: mfcc-mva
  base: mfcc-mva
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
  normalise: mean
  normalise_by: speaker
  deltas: 2
  delta_window: 2
  before: []
  between:
  - {method: denoise, depth: 42.0, flicker: 1.0, units: 256, steps: 2000}
  after: []
  test: {}
- name: mfcc-mva-wpe
  base: mfcc-mva-wpe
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
  before:
  - {method: wpe, taps: 10, delay: 3, iterations: 3, psd_context: 0, hop: 8.0}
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
tables:
- kind: pivot
  title: Simulated rooms, without noise
  where:
    set: [simulated]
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
    label: No room
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    snr: [clean]
  - oracle: false
    label: 0.3 s
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    noise: [simulated-0.3s]
  - oracle: false
    label: 0.6 s
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    noise: [simulated-0.6s]
  - oracle: false
    label: 0.9 s
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    noise: [simulated-0.9s]
  - oracle: false
    label: 1.2 s
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    noise: [simulated-1.2s]
  - oracle: false
    label: All rooms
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
- kind: pivot
  title: Simulated rooms, in a bank of noises at 10 dB
  where:
    set: [simulated-noisy]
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
    label: 0.3 s
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    noise: [simulated-0.3s+everyday]
  - oracle: false
    label: 0.6 s
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    noise: [simulated-0.6s+everyday]
  - oracle: false
    label: 0.9 s
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    noise: [simulated-0.9s+everyday]
  - oracle: false
    label: 1.2 s
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    noise: [simulated-1.2s+everyday]
  - oracle: false
    label: All rooms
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
- kind: pivot
  title: Measured rooms, without noise
  where:
    set: [measured]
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
    label: Booth 0.3 s
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    noise: [booth]
  - oracle: false
    label: Meeting room 0.3 s
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    noise: [meeting]
  - oracle: false
    label: Office 0.6 s
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    noise: [office]
  - oracle: false
    label: Lecture hall 0.9 s
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    noise: [lecture]
  - oracle: false
    label: Stairway 0.9 s
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    noise: [stairway]
  - oracle: false
    label: All rooms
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
  footnotes: [A room's time is the mean T20 of its responses at 8 kHz.]
- kind: pivot
  title: Measured rooms, in a bank of noises at 10 dB
  where:
    set: [measured-noisy]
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
    label: Booth 0.3 s
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    noise: [booth+everyday]
  - oracle: false
    label: Meeting room 0.3 s
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    noise: [meeting+everyday]
  - oracle: false
    label: Office 0.6 s
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    noise: [office+everyday]
  - oracle: false
    label: Lecture hall 0.9 s
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    noise: [lecture+everyday]
  - oracle: false
    label: Stairway 0.9 s
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    noise: [stairway+everyday]
  - oracle: false
    label: All rooms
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
  footnotes: [A room's time is the mean T20 of its responses at 8 kHz.]
- kind: significance
  title: Paired tests over all rooms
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
figures: []
board: false
paper: null
claims:
- text: wpe helps in quiet rooms
  system:
    oracle: false
    measure: null
    frontend: [mfcc-mva-wpe]
  against:
    oracle: false
    measure: null
    frontend: [mfcc-mva]
  where:
    set: [simulated, measured]
  expect: better
  measure: wer
  pairing: null
  pooled: false
  readings: []
  printed: null
  printed_accuracy: null
  ours: false
- text: wpe helps in noisy rooms
  system:
    oracle: false
    measure: null
    frontend: [mfcc-mva-wpe]
  against:
    oracle: false
    measure: null
    frontend: [mfcc-mva]
  where:
    set: [simulated-noisy, measured-noisy]
  expect: better
  measure: wer
  pairing: null
  pooled: false
  readings: []
  printed: null
  printed_accuracy: null
  ours: false
shards: 1
keep_features: false
keep_enhanced: false
