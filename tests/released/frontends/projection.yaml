format: 1
num_mel_bins: 4
deltas: 0
file: projected.py
dimensions: 2
