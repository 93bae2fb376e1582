# A modelled car and a public place, at the SNRs of the SWLP paper's three microphones
format: 1
weighting: none # The paper's SNRs count the car's noise below 200 Hz.
noises:
  modelled-car: car
  public-place: restaurant
trainings:
  clean: {}
  half-noisy: # The paper's noisy half averages 12 dB.
    noises: [modelled-car, public-place]
    snrs: [17, 12, 7]
    clean_share: 0.5
dev: {bank: everyday, snrs: [20, 15, 10], clean: false}
tests:
  channel0: # headset
    noises: [modelled-car, public-place]
    snrs: {modelled-car: [14], public-place: [24]}
    clean: false
  channel1: # lavalier
    noises: [modelled-car, public-place]
    snrs: {modelled-car: [5], public-place: [14]}
    clean: false
  channel2: # medium distance
    noises: [modelled-car, public-place]
    snrs: {modelled-car: [8], public-place: [9]}
    clean: false
