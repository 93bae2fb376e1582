# Modelled car noise at a different SNR for each speaker
format: 1
weighting: none
noises:
  modelled-car: car
trainings:
  clean: {}
  multi: {noises: [modelled-car], speaker_snrs: [0, 10], clean_share: 0}
tests:
  modelled-car: {noises: [modelled-car], speaker_snrs: [0, 10]}
