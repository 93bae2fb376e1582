# mfcc after a small denoising network, which learns from the clean training speech alone
# It is ours, chosen on speakers of three corpora who are in no test set. The network learns to undo
# made-up noise and reverberation, so a test noise is never heard, but "clean training" includes a
# front-end that has met noise. It learns the words of a small vocabulary, so fit it for each
# corpus. It needs the whole utterance.
format: 1
extends: mfcc
window_type: hamming
remove_dc_offset: false
preemphasise_signal: true
between: [denoise]
