"""Liftered LPC cepstra: the baseline of Hernando, Nadeu and Lleida."""

from babblebench.frontends.framing import Batch, Framing
from babblebench.frontends.lp_cepstra import LpCepstra, lp_cepstra
from babblebench.frontends.prediction import linear_prediction
from babblebench.support.arrays import Float32


def lpc(samples: Float32, rate: int, *, lp: LpCepstra, framing: Framing) -> Float32:
    """Frames x L: the cepstra of 1 / A(z), where sum_k a_k R(m - k) = 0 for m = 1 .. p."""

    def predict(frames: Batch) -> Batch:
        return linear_prediction(frames, lp.poles(rate)).predictor

    return lp_cepstra(predict, samples, rate, framing, lp)
