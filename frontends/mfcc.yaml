# Kaldi's MFCCs: c0-c12, each speaker's mean removed, deltas and accelerations
format: 1
method: mfcc
normalise: mean
normalise_by: speaker
deltas: 2
