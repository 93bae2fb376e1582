# dcsc of a high-order LP spectrum whose peaks a morphological filter widens (LP_MF)
format: 1
extends: dcsc
order: null  # 75 at 8 kHz, 150 at 16 kHz
filter_width: 250  # Hz
