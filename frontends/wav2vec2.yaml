# A hidden layer of a pretrained wav2vec 2.0, reduced by PCA; needs torch and transformers
format: 1
method: wav2vec2
model: facebook/wav2vec2-base-960h  # A name on Hugging Face, or a folder
normalise: mean
normalise_by: speaker
deltas: 0
