# Static features computed elsewhere, read from the data's feats.scp; then as mfcc
format: 1
method: external
frame_shift: 10  # milliseconds
normalise: mean
normalise_by: speaker
deltas: 2
