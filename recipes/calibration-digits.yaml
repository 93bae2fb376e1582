# False alarms on connected digits, with multicondition training.
format: 1
title: Calibration on digit strings
replicas: 10
corpus: fsdd-strings
noise:
  extends: bank
  dev: {snrs: [15, 5], hearings: 2}
  tests: {bank: {snrs: [15, 5], hearings: 2, clean: false}}
trainings: [multi]
recogniser: digits
tune: auto

# Twins: the same front-end, but for the last digit of a setting. No listener could tell them apart,
# so any difference that a test finds is a false alarm.
frontends:
  - name: mfcc
    sweep:
      preemphasis_coefficient: [0.97, 0.9695, 0.9705, 0.969]
      low_freq: [20, 20.2]

tables:
  - {title: False alarms between twins, kind: calibration}
  - {title: The twins, rows: [frontend], columns: [{label: In noise}]}
