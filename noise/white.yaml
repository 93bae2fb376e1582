# Clean training; tests clean and in white noise at 20, 10 and 0 dB, with no channel
format: 1
weighting: none
noises:
  white: white
trainings:
  clean: {}
tests:
  white: {noises: [white], snrs: [20, 10, 0]}
