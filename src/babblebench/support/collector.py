"""Keeping Python's cycle collector out of a process's start and end."""

import atexit
import gc


def collect_rarely() -> None:
    """Imports make a million objects that live to the end. Sweeping them is a quarter of a job."""
    gc.set_threshold(200_000, 50)
    atexit.register(gc.freeze)
