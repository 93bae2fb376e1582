# Cepstra of the MVDR envelope of the warped power spectrum: c1-c12 and log energy
format: 1
extends: mfcc
method: pmvdr
order: null  # 22 at 16 kHz, 17 at 8 kHz
alpha: null  # 0.42 at 16 kHz, 0.31 at 8 kHz
window_type: hamming
