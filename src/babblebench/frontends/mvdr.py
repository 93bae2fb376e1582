"""The minimum variance distortionless response spectrum (Yapanel and Hansen 2003, section 2)."""

import numpy as np

from babblebench.errors import InputError
from babblebench.frontends.envelopes import Envelope, show
from babblebench.frontends.prediction import SILENCE, levinson
from babblebench.frontends.spectra import cosine_basis, inverse_transform
from babblebench.simd.kernels import kernel
from babblebench.simd.tiles import Tiles, empty_tiles, lanes, splat
from babblebench.support.arrays import Floats


def mvdr_spectrum(lags: Tiles, size: int) -> Tiles:
    """P(w) = 1 / sum_k mu(k) exp(-jwk) (eq. 1), which is 1 / (v^H R^-1 v), from lags 0 .. Q."""
    inverse = cosine_basis(lags.shape[1], size) @ _mu(*levinson(lags))
    # P never exceeds r_0, but rounding could take the sum to zero at a pure tone.
    np.maximum(inverse, 1 / (lags[:, :1] + SILENCE), out=inverse)
    return np.reciprocal(inverse, out=inverse)


def mvdr_cepstra(lags: Tiles, count: int, hertz: Floats) -> Tiles:
    """The inverse DFT of ln P, on an even grid of a warped axis whose points lie at ``hertz``."""
    size = 2 * (len(hertz) - 1)
    if count > len(hertz):
        raise InputError(f"num_ceps: the spectrum has only {len(hertz)} points. Ask for fewer.")
    power = mvdr_spectrum(lags, size)
    show(lambda: Envelope(hertz, power * lags.shape[1]))
    return inverse_transform(np.log(power), count, size)


@kernel
def _mu(predictors: Tiles, errors: Tiles) -> Tiles:
    """mu(k) = sum_{i=0}^{Q-k} (Q + 1 - k - 2i) a_i a_{i+k} / P_e (eq. 2)."""
    size = predictors.shape[1]
    result = empty_tiles(len(predictors), size, np.float64)
    for block in range(len(predictors)):
        a, mu = lanes(predictors[block]), lanes(result[block])
        for k in range(size):
            total = splat(0.0)
            for i in range(size - k):
                total += (size - k - 2 * i) * a[i] * a[i + k]
            mu[k] = total / lanes(errors)[block]
    return result
