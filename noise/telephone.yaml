# The G.712 telephone channel, with no noise
format: 1
trainings:
  clean: {channel: g712}
tests:
  test: {channel: g712}
