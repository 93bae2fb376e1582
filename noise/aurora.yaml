# Aurora-2's design on open noise: clean and multicondition training, test sets A, B and C
format: 1
noises:
  rain: rain
  machine: machine
  babble: {source: babble, speech: an4}
  modelled-car: car
  restaurant: restaurant
  street: street
  train: train
  wind: wind
trainings:
  clean: {channel: g712}
  multi:
    noises: [rain, machine, babble, modelled-car]
    snrs: [20, 15, 10, 5]
    channel: g712
dev: {bank: everyday, snrs: [15, 10, 5], hearings: 2, channel: g712, clean: false}
tests:
  A: # the noises of training
    noises: [rain, machine, babble, modelled-car]
    snrs: [20, 15, 10, 5, 0, -5]
    channel: g712
    weight: 0.4
  B: # other noises
    noises: [restaurant, street, train, wind]
    snrs: [20, 15, 10, 5, 0, -5]
    channel: g712
    weight: 0.4
  C: # another channel, with one noise of each kind
    noises: [rain, street]
    snrs: [20, 15, 10, 5, 0, -5]
    channel: mirs
    weight: 0.2
averaged_snrs: [20, 15, 10, 5, 0]
