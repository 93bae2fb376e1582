"""Short-time modified coherence, as Hernando, Nadeu and Lleida describe it."""

import numpy as np

from babblebench.frontends.framing import Batch, Framing, power_of_two
from babblebench.frontends.lp_cepstra import LagCepstra, LagTaper, lp_cepstra
from babblebench.frontends.prediction import autocorrelation, levinson
from babblebench.frontends.spectra import inverse_transform, periodogram
from babblebench.support.arrays import Float32
from babblebench.support.audio import FULL_SCALE


def smc(
    samples: Float32, rate: int, *, lags: LagTaper, lp: LagCepstra, framing: Framing
) -> Float32:
    """Frames x L: the cepstra of an all-pole model of |DFT(C)|, C(m) = sum_{n<N-M} x_n x_{n+m}.

    As osalpc, but every lag sums N - M products, and the model is fitted to the magnitude of the
    lags' spectrum and not to its square.
    """
    last = lp.last_lag(framing, rate)
    terms, size = framing.length(rate) - last, power_of_two(4 * last)
    taper = lags.weights(last) / (terms * FULL_SCALE)  # Squares fit float32.

    def predict(frames: Batch) -> Batch:
        coherence = taper * autocorrelation(frames, last, terms)
        envelope = np.sqrt(periodogram(coherence.astype(np.float32), size))
        return levinson(inverse_transform(envelope, lp.poles(rate) + 1, size)).predictor

    return lp_cepstra(predict, samples, rate, framing, lp)
