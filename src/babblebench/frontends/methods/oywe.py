"""Overdetermined Yule-Walker equations (Hernando, Nadeu and Lleida, eq. 14 and 15)."""

import numpy as np

from babblebench.frontends.framing import Framing
from babblebench.frontends.lp_cepstra import LagCepstra, lp_cepstra
from babblebench.frontends.prediction import add_gram, autocorrelation, new_gram, solve_gram
from babblebench.simd.kernels import kernel
from babblebench.simd.tiles import Tiles, empty_tiles, lanes
from babblebench.support.arrays import Float32


def oywe(
    samples: Float32, rate: int, *, high_order: bool = False, lp: LagCepstra, framing: Framing
) -> Float32:
    """Frames x L. ``high_order`` drops the first p equations, the only ones that hold R(0)."""
    order, last = lp.poles(rate), lp.last_lag(framing, rate, per_pole=1 + high_order)

    def predict(frames: Tiles) -> Tiles:
        return fit_lags(autocorrelation(frames, last), order, order + 1 if high_order else 1)

    return lp_cepstra(predict, samples, rate, framing, lp)


@kernel
def fit_lags(lags: Tiles, order: int, first: int) -> Tiles:
    """Minimise the sum over m = first .. M of (sum_k a_k R(m - k))^2."""
    last, size = lags.shape[1] - 1, order + 1
    predictors, gram = empty_tiles(len(lags), size, np.float64), new_gram(size)
    two_sided = empty_tiles(1, order + last + 1, np.float64)
    for block in range(len(lags)):
        r = lanes(lags[block])
        for m in range(-order, last + 1):
            lanes(two_sided)[order + m] = r[abs(m)]
        add_gram(two_sided, order + first, -1, last - first + 1, size, gram)
        solve_gram(gram, size, lanes(predictors[block]))
    return predictors
