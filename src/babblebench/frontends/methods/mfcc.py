"""Mel-frequency cepstral coefficients, as Kaldi's compute-mfcc-feats gives them."""

from babblebench.frontends.framing import Framing
from babblebench.frontends.mel import MelCepstra, band_energies, mel_cepstra
from babblebench.support.arrays import Float32


def mfcc(samples: Float32, rate: int, *, framing: Framing, mel: MelCepstra) -> Float32:
    """Frames x num_ceps: c_i = sum_b ln(E_b) cos(pi i (b + 1/2) / B), scaled and liftered.

    E_b = sum_k H_b(k) |X(k)|^2 is the energy under the b-th of B mel triangles.
    """
    return mel_cepstra(band_energies(samples, rate, framing, mel), mel)
