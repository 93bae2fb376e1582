"""Linear prediction in float64, the MVDR spectrum that follows from it, and the orders and warps
that suit a sampling rate. A predictor is [1, a_1 .. a_p]: A(z) = sum a_k z^-k.
"""

import math
from typing import NamedTuple

import numpy as np

from babblebench.errors import InputError
from babblebench.frontends.framing import Batch
from babblebench.frontends.mel import to_mel
from babblebench.frontends.spectra import (
    Envelope,
    cosine_basis,
    inverse_transform,
    periodogram,
    show,
    squared_response,
)
from babblebench.simd.prediction import SILENCE, correlate, levinson_durbin, mvdr_coefficients
from babblebench.simd.spectra import divided
from babblebench.support.arrays import Floats

_DEEPEST_NOTCH = 1e-14


class AllPole(NamedTuple):
    predictor: Batch
    error: Batch
    """The power of the prediction error, one value a frame."""

    def spectrum(self, size: int) -> Batch:
        """error / |A|^2, as float32. Finding A needs doubles; its spectrum does not."""
        if self.predictor.shape[1] > size:
            response = squared_response(self.predictor, size).astype(np.float32)
        else:
            response = periodogram(self.predictor.astype(np.float32), size)
        return divided(self.error.astype(np.float32), response, _DEEPEST_NOTCH)


def autocorrelation(x: Batch, last_lag: int, terms: int | None = None) -> Batch:
    """r_m = sum_n x_n x_{n+m} for m = 0 .. last_lag, over all n or only n < ``terms``."""
    return correlate(np.ascontiguousarray(x, np.float64), last_lag + 1, terms or x.shape[1])


def levinson(lags: Batch) -> AllPole:
    """Solve the Yule-Walker equations of lags 0 .. p."""
    return AllPole(*levinson_durbin(np.ascontiguousarray(lags, np.float64)))


def linear_prediction(frames: Batch, order: int) -> AllPole:
    """The autocorrelation method."""
    return levinson(autocorrelation(frames, order))


def with_energy_of(frames: Batch, predictor: Batch, size: int) -> Batch:
    """1 / |A|^2 at the level of the frames' periodogram, for methods that give no gain."""
    shape = AllPole(predictor, predictor[:, :1]).spectrum(size)
    # Far quicker than mean() along the middle axis.
    mean = np.full((1, shape.shape[1]), 1 / shape.shape[1], np.float32) @ shape
    shape *= np.einsum("bnl,bnl->bl", frames, frames)[:, None] / mean
    return shape


def mvdr_spectrum(lags: Batch, size: int) -> Batch:
    """P(w) = 1 / sum_k mu(k) exp(-jwk) (eq. 1), which is 1 / (v^H R^-1 v), from lags 0 .. Q.

    The minimum variance distortionless response, as in Yapanel and Hansen (2003, section 2):
    mu(k) = sum_{i=0}^{Q-k} (Q + 1 - k - 2i) a_i a_{i+k} / P_e (eq. 2), of the LP model of order Q.
    """
    inverse = cosine_basis(lags.shape[1], size) @ mvdr_coefficients(*levinson(lags))
    # P never exceeds r_0, but rounding could take the sum to zero at a pure tone.
    np.maximum(inverse, 1 / (lags[:, :1] + SILENCE), out=inverse)
    return np.reciprocal(inverse, out=inverse)


def mvdr_cepstra(lags: Batch, count: int, hertz: Floats) -> Batch:
    """The inverse DFT of ln P, on an even grid of a warped axis whose points lie at ``hertz``."""
    size = 2 * (len(hertz) - 1)
    if count > len(hertz):
        raise InputError(f"num_ceps: the spectrum has only {len(hertz)} points. Ask for fewer.")
    power = mvdr_spectrum(lags, size)
    show(lambda: Envelope(hertz, power * lags.shape[1]))
    return inverse_transform(np.log(power), count, size)


# All-pass factors of 0.31 at 8 kHz and 0.42 at 16 kHz both approximate the mel scale.
_STRETCH_AN_OCTAVE = (1.42 / 0.58) / (1.31 / 0.69)


def formant_order(rate: int) -> int:
    """A pole for each kHz of the rate, and four more: 12 at 8 kHz and 20 at 16 kHz."""
    return round(rate / 1000) + 4


def in_proportion(count: int, *, at: int, rate: int) -> int:
    """A number of samples or lags that spans the same time as ``count`` does at rate ``at``."""
    return max(round(count * rate / at), 1)


def in_mel_proportion(count: int, *, at: int, rate: int) -> int:
    """An order with as many poles to the mel as ``count`` has at rate ``at``."""
    span, reference = to_mel(np.array([rate / 2, at / 2]))
    return max(round(float(count * span / reference)), 1)


def equivalent_warp(alpha: float, *, at: int, rate: int) -> float:
    """The all-pass factor that stays as far from the mel scale as ``alpha`` is at rate ``at``."""
    stretch: float = (1 + alpha) / (1 - alpha) * _STRETCH_AN_OCTAVE ** math.log2(rate / at)
    return (stretch - 1) / (stretch + 1)
