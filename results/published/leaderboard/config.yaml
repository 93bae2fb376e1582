format: 1
name: leaderboard
title: 'Leaderboard: connected digits from unseen speakers, in unseen noises and rooms'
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
    office: {source: office, credit: null, distance: 2.0, volume: 100.0}
    lecture: {source: lecture, credit: null, distance: 2.0, volume: 100.0}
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
      snrs: []
      speaker_snrs: null
      channel: g712
      clean_share: null
    multi:
      rooms: []
      noises: [rain, machine, babble, modelled-car]
      snrs: [20.0, 15.0, 10.0, 5.0]
      speaker_snrs: null
      channel: g712
      clean_share: null
  tests:
    B:
      rooms: []
      noises: [restaurant, street, train, wind]
      snrs: [15.0, 5.0]
      speaker_snrs: null
      channel: g712
      clean: true
      weight: 0.4
    rooms:
      rooms: [office, lecture]
      noises: []
      snrs: []
      speaker_snrs: null
      channel: g712
      clean: false
      weight: 0.0
  averaged_snrs: [20.0, 15.0, 10.0, 5.0, 0.0]
  weighting: g712
trainings:
- {name: clean, noise: clean, share: 1.0, recogniser: null}
- {name: multi, noise: multi, share: 1.0, recogniser: null}
sets: [B, rooms]
evaluate_on: test
frontends:
- name: wi007-own
  base: wi007
  labels: {normalisation: own}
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
- name: wi007-common
  base: wi007
  labels: {normalisation: common}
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
  after:
  - {method: mva, order: 2, standardise: true}
  test: {}
- name: mfcc-own
  base: mfcc
  labels: {normalisation: own}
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
- name: mfcc-common
  base: mfcc
  labels: {normalisation: common}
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
  normalise: none
  normalise_by: speaker
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after:
  - {method: mva, order: 2, standardise: true}
  test: {}
- name: fbank-own
  base: fbank
  labels: {normalisation: own}
  only: {}
  method: fbank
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
  use_log_fbank: true
  normalise: mean
  normalise_by: speaker
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: fbank-common
  base: fbank
  labels: {normalisation: common}
  only: {}
  method: fbank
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
  use_log_fbank: true
  normalise: none
  normalise_by: speaker
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after:
  - {method: mva, order: 2, standardise: true}
  test: {}
- name: plp-own
  base: plp
  labels: {normalisation: own}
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
  normalise: mean
  normalise_by: speaker
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: plp-common
  base: plp
  labels: {normalisation: common}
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
- name: rasta-plp-own
  base: rasta-plp
  labels: {normalisation: own}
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
  after: []
  test: {}
- name: rasta-plp-common
  base: rasta-plp
  labels: {normalisation: common}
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
- name: pncc-own
  base: pncc
  labels: {normalisation: own}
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
  normalise: mean
  normalise_by: utterance
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: pncc-common
  base: pncc
  labels: {normalisation: common}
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
- name: robust-own
  base: robust
  labels: {normalisation: own}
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
- name: robust-common
  base: robust
  labels: {normalisation: common}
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
  normalise: none
  normalise_by: utterance
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after:
  - {method: mva, order: 2, standardise: true}
  test: {}
- name: denoised-own
  base: denoised
  labels: {normalisation: own}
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
- name: denoised-common
  base: denoised
  labels: {normalisation: common}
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
- name: mfcc-fft-own
  base: mfcc-fft
  labels: {normalisation: own}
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
- name: mfcc-fft-common
  base: mfcc-fft
  labels: {normalisation: common}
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
  normalise: none
  normalise_by: speaker
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after:
  - {method: mva, order: 2, standardise: true}
  test: {}
- name: lp-mfcc-own
  base: lp-mfcc
  labels: {normalisation: own}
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
- name: lp-mfcc-common
  base: lp-mfcc
  labels: {normalisation: common}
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
  normalise: none
  normalise_by: speaker
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after:
  - {method: mva, order: 2, standardise: true}
  test: {}
- name: wlp-own
  base: wlp
  labels: {normalisation: own}
  only: {}
  method: swlp
  order: null
  m: null
  lag: 1
  stabilise: false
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
- name: wlp-common
  base: wlp
  labels: {normalisation: common}
  only: {}
  method: swlp
  order: null
  m: null
  lag: 1
  stabilise: false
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
- name: swlp-own
  base: swlp
  labels: {normalisation: own}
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
- name: swlp-common
  base: swlp
  labels: {normalisation: common}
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
  normalise: none
  normalise_by: speaker
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after:
  - {method: mva, order: 2, standardise: true}
  test: {}
- name: swlp-adaptive-own
  base: swlp-adaptive
  labels: {normalisation: own}
  only: {}
  method: swlp-adaptive
  order: null
  m: null
  noisy_m: null
  clean_snr: 20.0
  noisy_snr: 10.0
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
  test: {}
- name: swlp-adaptive-common
  base: swlp-adaptive
  labels: {normalisation: common}
  only: {}
  method: swlp-adaptive
  order: null
  m: null
  noisy_m: null
  clean_snr: 20.0
  noisy_snr: 10.0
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
  normalise: none
  normalise_by: speaker
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after:
  - {method: mva, order: 2, standardise: true}
  test: {}
- name: xlp-own
  base: xlp
  labels: {normalisation: own}
  only: {}
  method: xlp
  order: null
  memory: null
  stabilise: false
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
- name: xlp-common
  base: xlp
  labels: {normalisation: common}
  only: {}
  method: xlp
  order: null
  memory: null
  stabilise: false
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
- name: lerner-own
  base: lerner
  labels: {normalisation: own}
  only: {}
  method: lerner
  reading: real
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
  normalise: mean
  normalise_by: speaker
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: lerner-common
  base: lerner
  labels: {normalisation: common}
  only: {}
  method: lerner
  reading: real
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
- name: welch-own
  base: welch
  labels: {normalisation: own}
  only: {}
  method: welch
  subframes: 5
  subframe_shift: 2.0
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
- name: welch-common
  base: welch
  labels: {normalisation: common}
  only: {}
  method: welch
  subframes: 5
  subframe_shift: 2.0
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
  normalise: none
  normalise_by: speaker
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after:
  - {method: mva, order: 2, standardise: true}
  test: {}
- name: mfcc-pg-own
  base: mfcc-pg
  labels: {normalisation: own}
  only: {}
  method: mfcc-pg
  resonators: [550.0, 1500.0, 2550.0, 3500.0]
  loop_gain: 0.125
  gradients: 2
  normalised: true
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
- name: mfcc-pg-common
  base: mfcc-pg
  labels: {normalisation: common}
  only: {}
  method: mfcc-pg
  resonators: [550.0, 1500.0, 2550.0, 3500.0]
  loop_gain: 0.125
  gradients: 2
  normalised: true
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
  normalise: none
  normalise_by: speaker
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after:
  - {method: mva, order: 2, standardise: true}
  test: {}
- name: mfcc-pg-mixed-own
  base: mfcc-pg-mixed
  labels: {normalisation: own}
  only: {}
  method: mfcc-pg
  resonators: [550.0, 1500.0, 2550.0, 3500.0]
  loop_gain: 0.125
  gradients: 2
  normalised: true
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
  num_ceps: 11
  cepstral_lifter: 22.0
  normalise: mean
  normalise_by: speaker
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after: []
  test: {}
- name: mfcc-pg-mixed-common
  base: mfcc-pg-mixed
  labels: {normalisation: common}
  only: {}
  method: mfcc-pg
  resonators: [550.0, 1500.0, 2550.0, 3500.0]
  loop_gain: 0.125
  gradients: 2
  normalised: true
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
  num_ceps: 11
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
- name: mvdr-mfcc-own
  base: mvdr-mfcc
  labels: {normalisation: own}
  only: {}
  method: mvdr-mfcc
  order: null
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
- name: mvdr-mfcc-common
  base: mvdr-mfcc
  labels: {normalisation: common}
  only: {}
  method: mvdr-mfcc
  order: null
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
  normalise: none
  normalise_by: speaker
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after:
  - {method: mva, order: 2, standardise: true}
  test: {}
- name: pmcc-own
  base: pmcc
  labels: {normalisation: own}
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
- name: pmcc-common
  base: pmcc
  labels: {normalisation: common}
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
  normalise: none
  normalise_by: speaker
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after:
  - {method: mva, order: 2, standardise: true}
  test: {}
- name: pmvdr-own
  base: pmvdr
  labels: {normalisation: own}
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
- name: pmvdr-common
  base: pmvdr
  labels: {normalisation: common}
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
  normalise: none
  normalise_by: speaker
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after:
  - {method: mva, order: 2, standardise: true}
  test: {}
- name: lpc-own
  base: lpc
  labels: {normalisation: own}
  only: {}
  method: lpc
  order: null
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
- name: lpc-common
  base: lpc
  labels: {normalisation: common}
  only: {}
  method: lpc
  order: null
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
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after:
  - {method: mva, order: 2, standardise: true}
  test: {}
- name: oywe-own
  base: oywe
  labels: {normalisation: own}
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
- name: oywe-common
  base: oywe
  labels: {normalisation: common}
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
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after:
  - {method: mva, order: 2, standardise: true}
  test: {}
- name: ohoywe-own
  base: ohoywe
  labels: {normalisation: own}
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
- name: ohoywe-common
  base: ohoywe
  labels: {normalisation: common}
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
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after:
  - {method: mva, order: 2, standardise: true}
  test: {}
- name: smc-own
  base: smc
  labels: {normalisation: own}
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
- name: smc-common
  base: smc
  labels: {normalisation: common}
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
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after:
  - {method: mva, order: 2, standardise: true}
  test: {}
- name: osalpc-own
  base: osalpc
  labels: {normalisation: own}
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
- name: osalpc-common
  base: osalpc
  labels: {normalisation: common}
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
  deltas: 2
  delta_window: 2
  before: []
  between: []
  after:
  - {method: mva, order: 2, standardise: true}
  test: {}
- name: dcsc-own
  base: dcsc
  labels: {normalisation: own}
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
- name: dcsc-common
  base: dcsc
  labels: {normalisation: common}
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
  after:
  - {method: mva, order: 2, standardise: true}
  test: {}
- name: lpmf-own
  base: lpmf
  labels: {normalisation: own}
  only: {}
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
- name: lpmf-common
  base: lpmf
  labels: {normalisation: common}
  only: {}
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
  after:
  - {method: mva, order: 2, standardise: true}
  test: {}
- name: mflp-own
  base: mflp
  labels: {normalisation: own}
  only: {}
  method: dcsc
  order: null
  filter_width: 250.0
  filter_depth: 0.0
  filter_first: true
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
- name: mflp-common
  base: mflp
  labels: {normalisation: common}
  only: {}
  method: dcsc
  order: null
  filter_width: 250.0
  filter_depth: 0.0
  filter_first: true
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
  after:
  - {method: mva, order: 2, standardise: true}
  test: {}
- name: gbfb-own
  base: gbfb
  labels: {normalisation: own}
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
- name: gbfb-common
  base: gbfb
  labels: {normalisation: common}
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
  - {method: mva, order: 2, standardise: true}
  test: {}
sweep: null
baseline: wi007-own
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
languages: null
tune: null
pairing: null
margin: 0.1
audio_examples: true
analyses: []
tables:
- kind: ranking
  title: Ranking in noise
  where: {}
  rows:
  - oracle: false
    label: null
    each: [base]
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
  columns:
  - oracle: false
    label: As defined
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    normalisation: [own]
  - oracle: false
    label: Common normalisation
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    normalisation: [common]
  measure: wer
  against: {}
  bound: {}
  decimals: 1
  pairing: null
  family: baseline
  pooled: false
  footnotes: ['The common normalisation is deltas and accelerations, then MVA over
      each utterance. Each front-end keeps its own frames, bands and energy term,
      so that column compares those too, and not spectral estimators alone. mfcc-fft,
      lp-mfcc, wlp, swlp and xlp differ in nothing else; nor do lpc, oywe, ohoywe,
      smc and osalpc, but for the window.']
- kind: ranking
  title: Ranking in rooms
  where:
    set: [rooms]
  rows:
  - oracle: false
    label: null
    each: [base]
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
  columns:
  - oracle: false
    label: As defined
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    normalisation: [own]
  - oracle: false
    label: Common normalisation
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    normalisation: [common]
  measure: wer
  against: {}
  bound: {}
  decimals: 1
  pairing: null
  family: baseline
  pooled: false
  footnotes: ['Aachen''s office and lecture hall, without noise. Neither training
      has a room.']
- kind: ranking
  title: Clean speech
  where:
    snr: [clean]
  rows:
  - oracle: false
    label: null
    each: [base]
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
  columns:
  - oracle: false
    label: As defined
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    normalisation: [own]
  - oracle: false
    label: Common normalisation
    each: []
    measure: null
    key: null
    decimals: null
    printed: []
    printed_only: false
    normalisation: [common]
  measure: wer
  against: {}
  bound: {}
  decimals: 1
  pairing: null
  family: baseline
  pooled: false
  footnotes: []
figures: []
claims: []
shards: 1
keep_features: false
