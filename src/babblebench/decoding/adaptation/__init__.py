"""Adapting to a speaker with fMLLR: an affine map of the features."""
