# lpc from overdetermined Yule-Walker equations
# The model may be unstable, and is used as it is.
format: 1
extends: lpc
method: oywe
