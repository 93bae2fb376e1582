"""Stages on audio, one a module: ``(samples, rate, *, options) -> samples``."""
