format: 1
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
deltas: 0
delta_window: 2
before:
- {method: wiener, hop: 16.0, quiet_share: 0.2, noise_memory: 0.95, snr_memory: 0.95,
  max_attenuation: 15.0}
between:
- {method: vts, gaussians: 2, iterations: 2, channel_stiffness: 100.0}
after:
- {method: mva, order: 2, standardise: true}
