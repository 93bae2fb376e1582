# Triphones with speaker-adapted training: fMLLR for each speaker, and decoding in two passes
format: 1
extends: triphone
kind: triphone-sat
splice_deltas: false
variance_smoothing: 20
silence_probability: 0.25
adapted_passes: 30
