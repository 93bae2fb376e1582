# Cepstra of the MVDR envelope of 33 mel energies: c1-c12 and log energy
# The order needs 33 bands. There is no loudness curve or root.
format: 1
extends: mfcc
method: pmcc
order: null  # 22 at 16 kHz, 17 at 8 kHz
window_type: hamming
num_mel_bins: 33
