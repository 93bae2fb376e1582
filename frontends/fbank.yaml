# Kaldi's 23 log mel energies, each speaker's mean removed, deltas and accelerations
format: 1
method: fbank
normalise: mean
normalise_by: speaker
deltas: 2
