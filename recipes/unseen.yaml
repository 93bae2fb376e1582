# Aurora-2's set B on speakers who are never heard in training: nothing in the test is familiar.
format: 1
extends: aurora
title: Connected digits from unseen speakers in unseen noises

corpus: {name: arabic-digit-strings, rate: 8000}
noise: {extends: aurora, tests: {B: {snrs: [20, 15, 10, 5, 0]}}}
sets: [B]

frontends:
  - wi007
  - {name: mfcc-mva, extends: mfcc, after: [mva]}
  - robust
  - denoised
