# lpc from overdetermined Yule-Walker equations
format: 1
extends: lpc
method: oywe
