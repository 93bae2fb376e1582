# Liftered LPC cepstra of 30 ms frames, with no energy, normalisation or deltas
# The paper gives no lifter length.
format: 1
method: lpc
order: null  # 12 at 8 kHz, 20 at 16 kHz
lifter: slope  # or rectangular, bandpass
frame_length: 30
frame_shift: 15
remove_dc_offset: false
preemphasis_coefficient: 0
window_type: hamming
normalise: none
deltas: 0
