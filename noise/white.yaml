# Clean training; tests clean and in white noise at 20, 10 and 0 dB, with no channel
format: 1
weighting: none
noises:
  white: white
  pink: pink
  speech-shaped: speech-shaped
trainings:
  clean: {}
dev: {noises: [pink, speech-shaped], snrs: [15, 5], clean: false}
tests:
  white: {noises: [white], snrs: [20, 10, 0]}
