"""Random numbers that follow from names, not from the order of work."""

import hashlib

import numpy as np


def seeded(seed: int, *names: object) -> np.random.Generator:
    """The same generator for the same seed and names, on any machine."""
    digest = hashlib.sha256("\0".join(map(str, (seed, *names))).encode()).digest()
    return np.random.default_rng(int.from_bytes(digest[:16], "little"))
