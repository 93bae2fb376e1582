# mfcc and two pseudo-gradients of a four-resonator loop, which follow the formants
# The loop is reconstructed from eq. 8, with fixed resonators at any rate. The lowest two are used.
# `normalised: false` leaves out eq. 9's division.
format: 1
extends: mfcc
method: mfcc-pg
gradients: 2
