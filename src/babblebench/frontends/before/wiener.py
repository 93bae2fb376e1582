"""Wiener filtering, with a tracked noise spectrum and a decision-directed SNR."""

from babblebench.frontends.suppression import Suppression, suppressed
from babblebench.support.arrays import Float32


def wiener(samples: Float32, rate: int, *, suppression: Suppression) -> Float32:
    """Each bin is scaled by snr / (1 + snr)."""
    return suppressed(samples, rate, suppression, log_mmse=False)
