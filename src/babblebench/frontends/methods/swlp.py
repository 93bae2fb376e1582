"""MFCCs of stabilised weighted linear prediction (Kallasjoki et al. 2009, section 2)."""

import numpy as np

from babblebench.frontends.framing import Batch, Framing
from babblebench.frontends.mel import MelCepstra, band_energies, mel_cepstra
from babblebench.frontends.options import Count, CountOrZero, Positive
from babblebench.frontends.prediction import formant_order, in_proportion, with_energy_of
from babblebench.simd.least_squares import shifted_column_predictor
from babblebench.simd.prediction import short_time_energy
from babblebench.support.arrays import Float32


def swlp(
    samples: Float32,
    rate: int,
    *,
    order: Count | None = None,
    m: Count | None = None,
    lag: CountOrZero = 1,
    stabilise: bool = True,
    weight_floor: Positive = 1e-6,
    framing: Framing,
    mel: MelCepstra,
) -> Float32:
    """Frames x num_ceps: the MFCCs of 1 / |A|^2, where A minimises sum_n w_n (a' x_n)^2 and

        w_n = weight_floor + sum_{i=0}^{M-1} x_{n-lag-i}^2    (eq. 6, which has no lag or floor).

    Null gives order 20 and M = 16 at 16 kHz, and 12 and 8 at 8 kHz.
    """
    p, width = order or formant_order(rate), m or in_proportion(16, at=16000, rate=rate)

    def spectrum(frames: Batch, size: int) -> Batch:
        x = frames.astype(np.float64)
        w = short_time_energy(x, framing.length(rate) + p, width, lag, weight_floor)
        return with_energy_of(frames, weighted_predictor(x, w, stabilise), size)

    return mel_cepstra(band_energies(samples, rate, framing, mel, spectrum), mel)


def weighted_predictor(x: Batch, w: Batch, stabilise: bool) -> Batch:
    """The a (p + 1) that minimises a' Y'Y a (eq. 3), from samples (N) and weights (N + p).

    The columns of Y are y_0 = sqrt(w) x and y_{k+1} = B y_k (eq. 4), where
    B_{i+1,i} = sqrt(w_{i+1} / w_i). The model is stable if none of these is below 1 (eq. 5).
    """
    root = np.sqrt(w)
    y_0 = root[:, : x.shape[1]] * x
    b = root[:, 1:] / root[:, :-1]
    if stabilise:
        np.maximum(b, 1, out=b)
    return shifted_column_predictor(y_0, b)
