"""Perceptual linear prediction (Hermansky 1990), as Kaldi's compute-plp-feats gives it."""

from babblebench.frontends.framing import Framing
from babblebench.frontends.mel import band_energies, log_mel
from babblebench.frontends.perceptual import Perceptual, perceptual_cepstra
from babblebench.support.arrays import Float32


def plp(samples: Float32, rate: int, *, framing: Framing, perceptual: Perceptual) -> Float32:
    """Frames x num_ceps: the cepstra of an all-pole model of the loudness (L_b E_b)^(1/3).

    E_b is the energy of a mel band, and L_b the equal-loudness curve at its centre.
    """
    bands, energy = band_energies(samples, rate, framing, perceptual)
    return perceptual_cepstra(log_mel(bands, perceptual), energy, rate, perceptual)
