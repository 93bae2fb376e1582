# mfcc-fft with the spectrum of linear prediction
# The spectrum is 1/|A| on the FFT's grid, with no second window.
format: 1
extends: mfcc-fft
method: lp-mfcc
order: null  # 20 at 16 kHz, 12 at 8 kHz
