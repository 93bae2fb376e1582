# The Aurora baseline (ETSI ES 201 108): c1-c12 and log energy, no normalisation
# It follows public ports of the standard, which defines 8, 11 and 16 kHz. Logs are floored at -50.
format: 1
method: wi007
remove_dc_offset: false  # A notch filter on the whole signal does that.
preemphasise_signal: true
window_type: hamming
low_freq: 64
use_power: false
cepstral_lifter: 0
use_energy: true
normalise: none
deltas: 2
