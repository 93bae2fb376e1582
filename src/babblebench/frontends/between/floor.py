"""A floor under each band, so that clean valleys look like those that noise has filled."""

import numpy as np

from babblebench.frontends.options import Decibels, Fraction
from babblebench.support.arrays import Float32


def floor(log_mel: Float32, *, depth: Decibels = 20.0, shape: Fraction = 0.5) -> Float32:
    """ln(E + F), with F ``depth`` dB of power below the utterance's mean energy.

    F is flat for a ``shape`` of 0, and follows each band's own mean for 1.
    """
    peak = log_mel.max()
    energies = np.exp(np.maximum(log_mel - peak, -60))
    means = energies.mean(axis=0)
    least = means**shape * means.mean() ** (1 - shape) * 10 ** (-depth / 10)
    floored: Float32 = np.log(energies + least) + peak
    return floored
