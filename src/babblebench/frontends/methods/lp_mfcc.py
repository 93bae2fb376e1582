"""MFCCs of the linear prediction spectrum (Kallasjoki et al. 2009, section 2.2)."""

from babblebench.frontends.framing import Batch, Framing
from babblebench.frontends.mel import MelCepstra, band_energies, mel_cepstra
from babblebench.frontends.options import Count
from babblebench.frontends.prediction import formant_order, linear_prediction
from babblebench.support.arrays import Float32


def lp_mfcc(
    samples: Float32, rate: int, *, order: Count | None = None, framing: Framing, mel: MelCepstra
) -> Float32:
    """Frames x num_ceps: the MFCCs of E / |A|^2, where A has the least error E = sum_n (a' x_n)^2.

    A null order is 20 at 16 kHz and 12 at 8 kHz.
    """

    def spectrum(frames: Batch, size: int) -> Batch:
        return linear_prediction(frames, order or formant_order(rate)).spectrum(size)

    return mel_cepstra(band_energies(samples, rate, framing, mel, spectrum), mel)
