# Modelled car noise at a different SNR for each speaker
format: 1
weighting: none
noises:
  modelled-car: car
  brown: brown # It lies as low in frequency as the car, so an SNR means much the same.
trainings:
  clean: {}
  multi: {noises: [modelled-car], speaker_snrs: [0, 10], clean_share: 0}
dev: {noises: [brown], snrs: [10, 5, 0], clean: false}
tests:
  modelled-car: {noises: [modelled-car], speaker_snrs: [0, 10]}
