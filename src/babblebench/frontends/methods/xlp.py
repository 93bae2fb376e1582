"""MFCCs of extended weighted linear prediction (Pohjalainen et al. 2010)."""

import numpy as np

from babblebench.frontends.framing import Batch, Framing
from babblebench.frontends.mel import MelCepstra, band_energies, mel_cepstra
from babblebench.frontends.options import Count
from babblebench.frontends.prediction import formant_order, with_energy_of
from babblebench.simd.least_squares import extended_predictor
from babblebench.support.arrays import Float32


def xlp(
    samples: Float32,
    rate: int,
    *,
    order: Count | None = None,
    memory: Count | None = None,
    stabilise: bool = False,
    framing: Framing,
    mel: MelCepstra,
) -> Float32:
    """Frames x num_ceps: the MFCCs of 1 / |A|^2, where A minimises

        sum_n (sum_j a_j Z_nj x_{n-j})^2,    Z_nj = (1 - 1/m) Z_{n-1,j} + (|x_n| + |x_{n-j}|) / m.

    Stabilised, Z_nj is raised to Z_{n-1,j-1}. Null gives order 20 at 16 kHz and 12 at 8 kHz, and
    as long a memory m.
    """
    poles = order or formant_order(rate)

    def spectrum(frames: Batch, size: int) -> Batch:
        predictor = extended_predictor(frames.astype(np.float64), poles, memory or poles, stabilise)
        return with_energy_of(frames, predictor, size)

    return mel_cepstra(band_energies(samples, rate, framing, mel, spectrum), mel)
