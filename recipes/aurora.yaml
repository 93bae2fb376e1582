# Aurora-2's experiment on real digit strings and recorded noise.
format: 1
title: Connected digits in noise, as in Aurora-2
replicas: 10

corpus: fsdd-strings
noise: aurora
trainings: [clean, multi]
recogniser: digits
tune: auto

# To compare another front-end, add its name. The first is the baseline.
frontends: [wi007, mfcc, robust]
