"""Log mel energies, as Kaldi's compute-fbank-feats gives them."""

import numpy as np

from babblebench.frontends.framing import Framing, floored_log
from babblebench.frontends.mel import LogMel, band_energies, log_mel
from babblebench.support.arrays import Float32


def fbank(
    samples: Float32, rate: int, *, framing: Framing, mel: LogMel, use_log_fbank: bool = True
) -> Float32:
    """Frames x num_mel_bins: ln sum_k H_b(k) |X(k)|^2. A column of log energy is added if asked."""
    bands, energy = band_energies(samples, rate, framing, mel)
    if use_log_fbank:
        bands = log_mel(bands, mel)
    elif mel.between:
        bands = np.exp(log_mel(bands, mel))
    if not mel.use_energy:
        return bands
    return np.insert(bands, mel.num_mel_bins if mel.htk_compat else 0, floored_log(energy), axis=1)
