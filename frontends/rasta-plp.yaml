# plp with each log band energy band-pass filtered over time, in place of mean removal
# The bands are mel bands.
format: 1
extends: plp
method: rasta-plp
pole: 0.94
normalise: none
