# 61 open recordings of seven kinds: 12 for training, 12 for tuning and 37 for the test
format: 1
trainings:
  clean: {}
  multi: {bank: everyday, snrs: [20, 15, 10, 5]}
dev: {bank: everyday, snrs: [15, 10, 5], hearings: 2, clean: false}
tests:
  bank: {bank: everyday, snrs: [15, 10, 5], hearings: 3}
