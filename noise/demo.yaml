# A small Aurora design on generated noise, with nothing to download
format: 1
noises:
  white: white
  modelled-car: car
  pink: pink
  babble: {source: babble, speech: synthetic}
  brown: brown
  speech-shaped: speech-shaped
trainings:
  clean: {channel: g712}
  multi: {noises: [white, modelled-car], snrs: [20, 10, 5], channel: g712}
dev: {noises: [brown, speech-shaped], snrs: [15, 5], channel: g712, clean: false}
tests:
  A: {noises: [white, modelled-car], snrs: [20, 10, 0], channel: g712, weight: 0.4}
  B: {noises: [pink, babble], snrs: [20, 10, 0], channel: g712, weight: 0.4}
  C: {noises: [white, pink], snrs: [20, 10, 0], channel: mirs, weight: 0.2}
averaged_snrs: [20, 10, 0]
