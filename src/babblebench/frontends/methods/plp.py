"""Perceptual linear prediction (Hermansky 1990), as Kaldi's compute-plp-feats gives it."""

from babblebench.frontends.framing import Framing
from babblebench.frontends.mel import band_energies, log_mel
from babblebench.frontends.perceptual import Perceptual, perceptual_cepstra
from babblebench.support.arrays import Float32


def plp(samples: Float32, rate: int, *, framing: Framing, perceptual: Perceptual) -> Float32:
    """Frames x num_ceps."""
    bands, energy = band_energies(samples, rate, framing, perceptual)
    return perceptual_cepstra(log_mel(bands, perceptual), energy, rate, perceptual)
