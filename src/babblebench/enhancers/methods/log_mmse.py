"""The least-squares estimate of each log amplitude (Ephraim and Malah 1985)."""

from babblebench.frontends.blocks import in_blocks
from babblebench.frontends.suppression import Suppression, suppressed
from babblebench.support.arrays import Float32
from babblebench.support.audio import FULL_SCALE


def log_mmse(samples: Float32, rate: int, *, suppression: Suppression) -> Float32:
    def enhanced(block: Float32) -> Float32:
        return suppressed(block * FULL_SCALE, rate, suppression, log_mmse=True) / FULL_SCALE

    return in_blocks(enhanced, samples, rate)
