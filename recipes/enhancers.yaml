# Does enhancement help each recogniser, by how much, and does STOI predict it?
format: 1
title: Enhancers before three recognisers, on read speech in a bank of unseen noises

corpus: {name: mini-librispeech, lm_text: train-clean-100, dev_limit: 40, test_limit: 120}
noise:
  extends: bank
  dev: {snrs: [5, 0], hearings: 1}
  tests: {bank: {snrs: [5, 0], hearings: 1, clean: false}}
trainings: [clean]
frontends: [mfcc]

# Each recogniser chooses on dev speech how much of the noisy signal to keep.
enhancers:
  - none
  - {name: log-mmse, keep: &shares [0, 0.25, 0.5]}
  - {name: noisereduce, keep: *shares}
  - {name: wpe, keep: *shares}

recognisers:
  - triphone
  - {name: whisper, extends: pretrained, model: openai/whisper-tiny, language: en}
  - {name: wav2vec2, extends: pretrained, model: facebook/wav2vec2-base-960h}
