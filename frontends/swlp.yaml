# mfcc-fft with the spectrum of stabilised weighted linear prediction
# The energy window ends one sample back, as in the co-authors' code; `lag: 0` gives eq. 6. Weights
# come from the windowed frame, and have a floor, since eq. 5 divides by them.
format: 1
extends: mfcc-fft
method: swlp
order: null  # 20 at 16 kHz, 12 at 8 kHz
m: null  # Samples in the energy window: 16 at 16 kHz, 8 at 8 kHz
