# mfcc-fft with the spectrum of stabilised weighted linear prediction
format: 1
extends: mfcc-fft
method: swlp
order: null  # 20 at 16 kHz, 12 at 8 kHz
m: null  # Samples in the energy window: 16 at 16 kHz, 8 at 8 kHz
