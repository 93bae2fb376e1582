# The SWLP paper's baseline: 16 ms frames, 23 bands of FFT magnitudes, c1-c12 and log energy
# The paper's "logarithmically spaced" filters are read as mel filters.
format: 1
extends: mfcc
frame_length: 16
frame_shift: 8
remove_dc_offset: false
preemphasise_signal: true
window_type: hamming
use_power: false
use_energy: true
cepstral_lifter: 0
