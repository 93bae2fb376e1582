# A Gaussian-mixture HMM for each isolated word
format: 1
kind: isolated
states: 10
gaussians: 3
passes: 10
variance_floor: 0.01
