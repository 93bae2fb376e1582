# lpc from overdetermined high-order Yule-Walker equations, which white noise spares
format: 1
extends: oywe
high_order: true
