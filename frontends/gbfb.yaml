# 311 spectro-temporal Gabor features of 23 log mel energies, histogram-equalised
# End frames are repeated, and each filter's local mean is removed.
format: 1
method: gbfb
window_type: hamming
preemphasis_coefficient: 0
low_freq: 64
use_power: false
normalise: none
deltas: 0  # The filters span time themselves.
after: [heq]
