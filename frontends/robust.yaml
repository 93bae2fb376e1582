# pncc with a smoother gain, then MVA; it needs no training
# It is ours, chosen on FSDD's dev strings in set A's noises. Most of its gain is that of plain
# `pncc` with MVA.
format: 1
extends: pncc
low_freq: 100
frames_either_side: 4
channels_either_side: 8
after: [mva]
