# dcsc of a high-order LP spectrum whose peaks a morphological filter widens (LP_MF)
# The filter is a plain dilation, 250 Hz wide in all, and the LP gain is kept. `filter_depth: 4.34`
# lifts valleys only to that many dB under the peak, as the authors' later code does.
format: 1
extends: dcsc
order: null  # 75 at 8 kHz, 150 at 16 kHz
filter_width: 250  # Hz
