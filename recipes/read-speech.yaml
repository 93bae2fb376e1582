# What a front-end costs on clean read English, with a vocabulary of 26,000 words.
format: 1
title: "Clean read speech: triphones and a large trigram"
replicas: 10
corpus: {name: mini-librispeech, lm_text: train-clean-100}
noise: none
recogniser: triphone

frontends: [mfcc, denoised]
