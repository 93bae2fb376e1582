"""PLP of band energies whose logs are band-pass filtered in time (Hermansky and Morgan 1994)."""

import numpy as np

from babblebench.frontends.framing import Framing
from babblebench.frontends.mel import band_energies, log_mel
from babblebench.frontends.options import Fraction
from babblebench.frontends.perceptual import Perceptual, perceptual_cepstra
from babblebench.frontends.time_filters import fed_back, filter_over_time
from babblebench.support.arrays import Float32

_SLOPE = np.array([[-0.2, -0.1, 0, 0.1, 0.2]], np.float32)


def rasta_plp(
    samples: Float32, rate: int, *, pole: Fraction = 0.94, framing: Framing, perceptual: Perceptual
) -> Float32:
    """Frames x num_ceps, through (0.2 z^2 + 0.1 z - 0.1 z^-1 - 0.2 z^-2) / (1 - pole z^-1).

    The filter starts as if the first frame had always sounded, so a fixed channel never shows.
    """
    bands, energy = band_energies(samples, rate, framing, perceptual)
    slopes = filter_over_time(log_mel(bands, perceptual), _SLOPE)
    filtered = fed_back(slopes, np.array([pole], float), np.zeros_like(slopes[0]))
    return perceptual_cepstra(filtered, energy, rate, perceptual)
