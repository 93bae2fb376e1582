# mfcc with Lerner grouping of the DFT in place of the window and the mel sums
format: 1
extends: mfcc
method: lerner
reading: real  # or magnitude
window_type: rectangular
use_power: false
