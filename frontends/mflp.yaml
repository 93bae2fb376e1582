# lpmf in reverse order: the morphological filter, then linear prediction
format: 1
extends: lpmf
filter_first: true
