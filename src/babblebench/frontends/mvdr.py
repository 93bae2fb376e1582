"""The minimum variance distortionless response spectrum (Yapanel and Hansen 2003, section 2)."""

import numpy as np

from babblebench.errors import InputError
from babblebench.frontends.envelopes import Envelope, show
from babblebench.frontends.framing import Batch
from babblebench.frontends.prediction import levinson
from babblebench.frontends.spectra import cosine_basis, inverse_transform
from babblebench.simd.prediction import SILENCE, mvdr_coefficients
from babblebench.support.arrays import Floats


def mvdr_spectrum(lags: Batch, size: int) -> Batch:
    """P(w) = 1 / sum_k mu(k) exp(-jwk) (eq. 1), which is 1 / (v^H R^-1 v), from lags 0 .. Q.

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
