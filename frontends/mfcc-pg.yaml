# mfcc and two pseudo-gradients of a four-resonator loop, which follow the formants
format: 1
extends: mfcc
method: mfcc-pg
gradients: 2
