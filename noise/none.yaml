# The recordings as they are
format: 1
trainings:
  clean: {}
tests:
  test: {}
