# A fair race: unseen speakers, 37 unseen noise recordings, and every system tuned alike.
format: 1
title: Connected digits from unseen speakers in a bank of unseen noises
replicas: 10

corpus: {name: arabic-digit-strings, rate: 8000}
noise: bank
trainings: [clean, multi]
recogniser: digits
tune: auto

# To compare another front-end, add its name. The first is the baseline.
frontends:
  - wi007
  - {name: mfcc-mva, extends: mfcc, after: [mva]}
  - robust
  - denoised
