# swlp with a wider energy window for utterances whose estimated SNR is low
# It is ours, and its thresholds are not tuned. The SNR is that of the louder half of the frames
# against the quietest fifth.
format: 1
extends: swlp
method: swlp-adaptive
noisy_m: null  # 24 at 16 kHz, 12 at 8 kHz
clean_snr: 20
noisy_snr: 10
