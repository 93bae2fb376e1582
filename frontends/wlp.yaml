# swlp without its stabilisation: weighted linear prediction
format: 1
extends: swlp
stabilise: false
