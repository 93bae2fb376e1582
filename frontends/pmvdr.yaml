# Cepstra of the MVDR envelope of the warped power spectrum: c1-c12 and log energy
# The paper states no rate, so its Q and alpha are taken for 16 kHz. Eq. 4 needs the two-argument
# arctangent, and its inverse for resampling.
format: 1
extends: mfcc
method: pmvdr
order: null  # 22 at 16 kHz, 17 at 8 kHz
alpha: null  # 0.42 at 16 kHz, 0.31 at 8 kHz
window_type: hamming
