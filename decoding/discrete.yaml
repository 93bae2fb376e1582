# The OSALPC paper's system: a Euclidean codebook and a discrete HMM for each isolated word
format: 1
kind: discrete
codewords: 64
states: 10
passes: 10
probability_floor: 0.0001
