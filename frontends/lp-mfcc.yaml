# mfcc-fft with the spectrum of linear prediction
format: 1
extends: mfcc-fft
method: lp-mfcc
order: null  # 20 at 16 kHz, 12 at 8 kHz
