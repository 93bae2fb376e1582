# mfcc-fft with the spectrum of extended weighted linear prediction
# `stabilise: true` gives SXLP.
format: 1
extends: mfcc-fft
method: xlp
order: null  # 20 at 16 kHz, 12 at 8 kHz
stabilise: false
