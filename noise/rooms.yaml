# Simulated rooms by reverberation time and Aachen's measured ones, quiet and in noise
format: 1
rooms:
  simulated-0.3s: 0.3
  simulated-0.6s: 0.6
  simulated-0.9s: 0.9
  simulated-1.2s: 1.2
  simulated-0.45s: 0.45
  simulated-0.75s: 0.75
  booth: booth
  meeting: meeting
  office: office
  lecture: lecture
  stairway: stairway
noises:
  rain: rain
  machine: machine
  babble: {source: babble, speech: an4}
  modelled-car: car
  restaurant: restaurant
  street: street
trainings:
  clean: {}
  multi: # Never the measured rooms, the longest reverberation or the noises of the tests.
    rooms: [none, simulated-0.3s, simulated-0.6s, simulated-0.9s]
    noises: [clean, rain, machine, babble, modelled-car]
    snrs: [20, 10]
    clean_share: 0.2 # As in Aurora-2.
dev:
  rooms: [simulated-0.45s, simulated-0.75s]
  noises: [clean]
  bank: everyday
  snrs: [10]
  clean: false
tests:
  simulated:
    rooms: [simulated-0.3s, simulated-0.6s, simulated-0.9s, simulated-1.2s]
  simulated-noisy:
    rooms: [simulated-0.3s, simulated-0.6s, simulated-0.9s, simulated-1.2s]
    noises: [restaurant, street]
    snrs: [10]
    clean: false
  measured:
    rooms: [booth, meeting, office, lecture, stairway]
    clean: false
  measured-noisy:
    rooms: [booth, meeting, office, lecture, stairway]
    noises: [restaurant, street]
    snrs: [10]
    clean: false
