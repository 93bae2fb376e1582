# mfcc with Lerner grouping of the DFT in place of the window and the mel sums
# Signs alternate once; eq. 5 as printed would undo that for a causal filter. Triangles are made
# symmetric. The paper takes the real part.
format: 1
extends: mfcc
method: lerner
reading: real  # or magnitude
window_type: rectangular
use_power: false
