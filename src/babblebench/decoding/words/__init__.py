"""Recognisers of isolated words, trained with hmmlearn: `discrete` and `isolated`."""
