# Kaldi's MFCCs: c0-c12, each speaker's mean removed, deltas and accelerations
# c0 stands in place of the energy. There is no dither.
format: 1
method: mfcc
normalise: mean
normalise_by: speaker
deltas: 2
