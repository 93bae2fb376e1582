"""Overdetermined Yule-Walker equations (Hernando, Nadeu and Lleida, eq. 14 and 15)."""

from babblebench.frontends.framing import Batch, Framing
from babblebench.frontends.lp_cepstra import LagCepstra, lp_cepstra
from babblebench.frontends.prediction import autocorrelation
from babblebench.simd.least_squares import lag_predictor
from babblebench.support.arrays import Float32


def oywe(
    samples: Float32, rate: int, *, high_order: bool = False, lp: LagCepstra, framing: Framing
) -> Float32:
    """Frames x L: the cepstra of the least-squares solution of sum_k a_k R(m - k) = 0, m = 1 .. M.

    ``high_order`` drops the first p equations, the only ones that hold R(0).
    """
    order, last = lp.poles(rate), lp.last_lag(framing, rate, per_pole=1 + high_order)

    def predict(frames: Batch) -> Batch:
        return lag_predictor(autocorrelation(frames, last), order, order + 1 if high_order else 1)

    return lp_cepstra(predict, samples, rate, framing, lp)
