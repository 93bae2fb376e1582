"""Stages on normalised features with their deltas, one a module: ``(features, *, options)``."""
