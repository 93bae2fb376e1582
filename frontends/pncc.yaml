# Power-normalised cepstral coefficients: 40 gammatone channels, floor removal, a power of 1/15
# The running mean power starts at the utterance's mean, and end frames are repeated.
format: 1
method: pncc
frame_length: 25.6
remove_dc_offset: false
preemphasise_signal: true
window_type: hamming
fft_factor: 2
low_freq: 200
normalise: mean
normalise_by: utterance
deltas: 2
