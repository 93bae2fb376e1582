"""Linear prediction in float64. A predictor is [1, a_1 .. a_p]: A(z) = sum a_k z^-k."""

from typing import NamedTuple

import numpy as np

from babblebench.frontends.framing import Batch
from babblebench.frontends.spectra import periodogram, squared_response
from babblebench.simd.prediction import correlate, levinson_durbin
from babblebench.simd.spectra import divided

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
