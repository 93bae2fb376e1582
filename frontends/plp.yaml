# Kaldi's perceptual linear prediction: c0-c12, normalised as mfcc is
format: 1
method: plp
normalise: mean
normalise_by: speaker
deltas: 2
