"""The least-squares estimate of each log amplitude (Ephraim and Malah 1985)."""

from babblebench.frontends.suppression import Suppression, suppressed
from babblebench.support.arrays import Float32


def log_mmse(samples: Float32, rate: int, *, suppression: Suppression) -> Float32:
    """Each bin is scaled by w exp(E1(w |Y|^2 / noise) / 2), where w is the Wiener gain."""
    return suppressed(samples, rate, suppression, log_mmse=True)
