# My comparison of front-ends.
# Run it with `babblebench run THIS_FILE`. Paths start at this file's folder.
format: 1
title: My recordings

# Each part is a Kaldi data directory, a folder of audio with a transcript beside each file,
# or a CSV or TSV list.
corpus:
  train: data/train
  test: data/test
  # dev: data/dev           # otherwise split off by speaker, when one is needed
  # rate: 16000             # resample everything to this
  # lexicon: lexicon.txt    # for `triphone`; otherwise cmudict
  # lm: lm.arpa             # for `triphone`; otherwise a trigram of the training transcripts
  #
  # Test sets recorded in real noise are named, and scored as they are:
  # test: {headset: data/headset, far: data/far}

# The noise to add. `demo` has generated noises, which need no download, and `bank` has 61 recordings.
# If your test speech is noisy already, `none` tests it as recorded.
noise: demo
# Or your own, from audio files or folders:
# noise:
#   noises:
#     office: noise/office
#   trainings:
#     clean: {}
#     multi: {noises: [office], snrs: [20, 10]}
#   tests:
#     office: {noises: [office], snrs: [20, 10, 0]}

# `digits` trains a model a word, for a small vocabulary. `triphone` is for any other.
# To compare them, write `recognisers: [digits, triphone]` in place of this line.
# One that is trained already needs no `train` and no `frontends`:
# {name: whisper, extends: pretrained, model: openai/whisper-tiny}, or {name: ours, file: asr.py}.
recogniser: digits

# Each system gets the insertion penalty, and any LM weight, that suits it best on dev speech.
tune: auto

# Each system is trained this many times, so that a verdict is not the luck of one training.
# 1 gives a quick look.
replicas: 5

# See `babblebench list frontends`. The first is the baseline.
frontends:
  - mfcc
  - swlp
  # - {name: swlp-24, extends: swlp, m: 24}
  # - {name: mine, file: mine.py, function: mine}
