# A hidden layer of a pretrained wav2vec 2.0, reduced by PCA; needs torch and transformers
# The default model has heard all 960 hours of LibriSpeech's training sets with their transcripts,
# so say that beside a comparison. Its layer was chosen on AN4's dev speech. Other models may be of
# the types wav2vec2, hubert, wavlm, data2vec-audio, unispeech and unispeech-sat, with their weights
# in one file. An utterance over 30 s is heard in equal pieces.
format: 1
method: wav2vec2
model: facebook/wav2vec2-base-960h  # A name on Hugging Face, or a folder
normalise: mean
normalise_by: speaker
deltas: 0
