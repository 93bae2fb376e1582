format: 1
num_mel_bins: 4
deltas: 0
method: fbank
between: [{method: denoise, units: 2, steps: 5}]
