# False alarms on AN4, with the training of the recipe `an4`, in the bank's noises.
format: 1
extends: an4
title: Calibration on AN4 triphones
noise:
  extends: bank
  dev: {snrs: [15, 5], hearings: 2}
  tests: {bank: {snrs: [15, 5], hearings: 2, clean: false}}
trainings: [clean]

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
