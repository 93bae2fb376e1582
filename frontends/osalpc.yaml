# lpc of the one-sided autocorrelation sequence
format: 1
extends: lpc
method: osalpc
window_type: rectangular  # The Hamming window is on the lags.
