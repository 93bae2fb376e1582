# Triphones with speaker-adapted training: fMLLR for each speaker, and decoding in two passes
format: 1
extends: triphone
kind: triphone-sat
