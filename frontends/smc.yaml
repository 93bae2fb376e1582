# lpc of the short-time modified coherence
format: 1
extends: lpc
method: smc
window_type: rectangular  # The Hamming window is on the lags.
