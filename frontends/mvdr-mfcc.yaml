# MFCCs of a high-order MVDR spectrum: c1-c12 and log energy
# There is no averaging over subframes.
format: 1
extends: mfcc
method: mvdr-mfcc
order: null  # 80 at 16 kHz, 40 at 8 kHz
window_type: hamming
use_energy: true
