# mfcc with two pseudo-gradients in place of c11 and c12
format: 1
extends: mfcc-pg
num_ceps: 11
