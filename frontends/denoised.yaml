# mfcc after a small denoising network, which learns from the clean training speech alone
format: 1
extends: mfcc
window_type: hamming
remove_dc_offset: false
preemphasise_signal: true
between: [denoise]
