"""Liftered LPC cepstra: the baseline of Hernando, Nadeu and Lleida."""

from babblebench.frontends.framing import Framing
from babblebench.frontends.lp_cepstra import LpCepstra, lp_cepstra
from babblebench.frontends.prediction import linear_prediction
from babblebench.simd.tiles import Tiles
from babblebench.support.arrays import Float32


def lpc(samples: Float32, rate: int, *, lp: LpCepstra, framing: Framing) -> Float32:
    """Frames x L, by the autocorrelation method."""

    def predict(frames: Tiles) -> Tiles:
        return linear_prediction(frames, lp.poles(rate)).predictor

    return lp_cepstra(predict, samples, rate, framing, lp)
