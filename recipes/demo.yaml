# A first run on synthetic speech and generated noise; needs no network.
format: 1
title: Demo on synthetic digits
replicas: 2 # As many as fit in a minute. Results that matter need five.

corpus: {name: synthetic-digits, dev_utterances: 80}
noise: demo
trainings: [clean, multi]
recogniser: digits
tune: auto

# To compare another front-end, add its name. The first is the baseline.
frontends: [wi007, mfcc]
