# lpmf in reverse order: the morphological filter, then linear prediction
# The paper proposes this order, and does not test it.
format: 1
extends: lpmf
filter_first: true
