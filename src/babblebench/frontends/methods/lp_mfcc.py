"""MFCCs of the linear prediction spectrum (Kallasjoki et al. 2009, section 2.2)."""

from babblebench.frontends.framing import Framing
from babblebench.frontends.mel import MelCepstra, band_energies, mel_cepstra
from babblebench.frontends.options import Count
from babblebench.frontends.prediction import linear_prediction
from babblebench.frontends.rates import formant_order
from babblebench.simd.tiles import Tiles
from babblebench.support.arrays import Float32


def lp_mfcc(
    samples: Float32, rate: int, *, order: Count | None = None, framing: Framing, mel: MelCepstra
) -> Float32:
    """Frames x num_ceps. A null order is 20 at 16 kHz and 12 at 8 kHz."""

    def spectrum(frames: Tiles, size: int) -> Tiles:
        return linear_prediction(frames, order or formant_order(rate)).spectrum(size)

    return mel_cepstra(band_energies(samples, rate, framing, mel, spectrum), mel)
