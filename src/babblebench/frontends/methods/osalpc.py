"""Linear prediction of the one-sided autocorrelation (Hernando, Nadeu and Lleida, section 2)."""

from babblebench.frontends.framing import Batch, Framing
from babblebench.frontends.lp_cepstra import LagCepstra, LagTaper, lp_cepstra
from babblebench.frontends.prediction import autocorrelation, linear_prediction
from babblebench.support.arrays import Float32


def osalpc(
    samples: Float32, rate: int, *, lags: LagTaper, lp: LagCepstra, framing: Framing
) -> Float32:
    """Frames x L: the cepstra of linear prediction on R+(m) = R(m), m = 1 .. M, Hamming-windowed.

    R+(0) is ``zero_lag`` x R(0), the lag that white noise corrupts; eq. 1 has one half.
    """
    last = lp.last_lag(framing, rate)
    taper = lags.weights(last)

    def predict(frames: Batch) -> Batch:
        return linear_prediction(taper * autocorrelation(frames, last), lp.poles(rate)).predictor

    return lp_cepstra(predict, samples, rate, framing, lp)
