"""MVDR cepstra of the directly warped power spectrum (Yapanel and Hansen 2003, section 3.2)."""

from functools import cache

import numpy as np

from babblebench.frontends.framing import Batch, Framing, analyse, floored_log
from babblebench.frontends.options import Count, Warp
from babblebench.frontends.prediction import equivalent_warp, in_mel_proportion, mvdr_cepstra
from babblebench.frontends.spectra import inverse_basis, periodogram, warped
from babblebench.support.arrays import Float32, Float64


def pmvdr(
    samples: Float32,
    rate: int,
    *,
    order: Count | None = None,
    alpha: Warp | None = None,
    num_ceps: Count = 13,
    use_energy: bool = True,
    framing: Framing,
) -> Float32:
    """Frames x num_ceps: IDFT(ln P), where P is the MVDR spectrum of the lags IDFT(|X|^2), with

        w' = atan((1 - alpha^2) sin w / ((1 + alpha^2) cos w - 2 alpha))    (eq. 4)

    as the frequency axis. Null gives Q = 22 and alpha = 0.42 at 16 kHz, 17 and 0.31 at 8 kHz.
    """
    q, size = order or in_mel_proportion(22, at=16000, rate=rate), framing.fft_size(rate)
    alpha = equivalent_warp(0.42, at=16000, rate=rate) if alpha is None else alpha
    to_lags = _warped_lag_basis(q + 1, size, alpha)
    hertz = _linear_angles(size // 2 + 1, alpha) * rate / (2 * np.pi)

    def cepstra(frames: Batch) -> Batch:
        return mvdr_cepstra(to_lags @ periodogram(frames, size), num_ceps, hertz)

    values, energy = analyse(cepstra, samples, rate, framing)
    if use_energy:
        values[:, 0] = floored_log(energy)
    return values


@cache
def _linear_angles(points: int, alpha: float) -> Float64:
    """Where the points of an even grid on the warped axis come from: the inverse of eq. 4."""
    return warped(np.linspace(0, np.pi, points), -alpha)


@cache
def _warped_lag_basis(lags: int, size: int, alpha: float) -> Float64:
    """Lags x bins: linear interpolation onto the warped grid, then the inverse DFT.

    The grid has twice the FFT's points, so that it skips few bins where the warp compresses.
    """
    positions = _linear_angles(size + 1, alpha) * size / (2 * np.pi)
    interpolation = np.maximum(1 - np.abs(positions[:, None] - np.arange(size // 2 + 1)), 0)
    return np.asarray(inverse_basis(lags, 2 * size) @ interpolation, np.float64)
