# mfcc with mel outputs every 2 ms, averaged over 10 ms before the log
format: 1
extends: mfcc
method: welch
subframes: 5
subframe_shift: 2
