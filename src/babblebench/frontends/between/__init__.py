"""Stages on an utterance's log mel energies, one a module: ``(log_mel, *, options)``."""
