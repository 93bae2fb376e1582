"""MFCCs of a high-order MVDR spectrum (see Yapanel and Hansen 2003, section 1)."""

from babblebench.frontends.framing import Batch, Framing
from babblebench.frontends.mel import MelCepstra, band_energies, mel_cepstra
from babblebench.frontends.options import Count
from babblebench.frontends.prediction import autocorrelation, in_proportion, mvdr_spectrum
from babblebench.support.arrays import Float32


def mvdr_mfcc(
    samples: Float32, rate: int, *, order: Count | None = None, framing: Framing, mel: MelCepstra
) -> Float32:
    """Frames x num_ceps: the MFCCs of P(w) = 1 / (v^H R^-1 v), with v = [1, e^jw .. e^jQw].

    A null order Q is 80 at 16 kHz and 40 at 8 kHz.
    """
    q = order or in_proportion(80, at=16000, rate=rate)

    def spectrum(frames: Batch, size: int) -> Batch:
        # Q + 1 brings a flat spectrum to the level of its periodogram.
        return mvdr_spectrum((q + 1) * autocorrelation(frames, q), size)

    return mel_cepstra(band_energies(samples, rate, framing, mel, spectrum), mel)
