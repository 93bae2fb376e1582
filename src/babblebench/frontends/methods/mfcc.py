"""Mel-frequency cepstral coefficients, as Kaldi's compute-mfcc-feats gives them."""

from babblebench.frontends.framing import Framing
from babblebench.frontends.mel import MelCepstra, band_energies, mel_cepstra
from babblebench.support.arrays import Float32


def mfcc(samples: Float32, rate: int, *, framing: Framing, mel: MelCepstra) -> Float32:
    """Frames x num_ceps: the DCT of the log mel energies of the periodogram."""
    return mel_cepstra(band_energies(samples, rate, framing, mel), mel)
