"""No enhancement. A recipe runs no job for it."""

from babblebench.support.arrays import Float32


def none(samples: Float32, rate: int) -> Float32:
    return samples
