# Triphones with speaker-adapted training: fMLLR for each speaker, and decoding in several passes
format: 1
extends: triphone
kind: triphone-sat
splice_deltas: false
variance_smoothing: 40
adapted_passes: 30
search:
  beam: 14
  max_active: 5000
