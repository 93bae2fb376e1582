# lpc of the one-sided autocorrelation sequence
# Lag 0 is dropped, as in eq. 12; `zero_lag: 0.5` gives eq. 1. A Hamming window spans the lags, and
# none the frame.
format: 1
extends: lpc
method: osalpc
window_type: rectangular  # The Hamming window is on the lags.
