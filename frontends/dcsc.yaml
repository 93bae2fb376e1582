# 13 warped cosine terms of the log spectrum, each as 3 cosine terms over 11 frames
# Eq. 4.4 read literally is S-shaped, so the all-pass warp is used. The Kaiser window is the slope
# of the time warp. The paper does not state `kaiser_beta`, `time_beta`, the 60 dB floor, the lack
# of pre-emphasis or the doubled FFT.
format: 1
method: dcsc
order: 0  # No linear prediction
filter_width: 0  # No morphological filter
block_length: 11
frame_length: 30
preemphasis_coefficient: 0
window_type: kaiser
fft_factor: 2
low_freq: 0
high_freq: -10
normalise: none
deltas: 0
