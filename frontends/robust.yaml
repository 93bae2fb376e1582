# pncc with a smoother gain, then MVA; it needs no training
format: 1
extends: pncc
low_freq: 100
frames_either_side: 4
channels_either_side: 8
after: [mva]
