"""Perceptual MVDR cepstra: the MVDR envelope of the mel energies (see Yapanel and Hansen 2003)."""

import numpy as np

from babblebench.errors import InputError
from babblebench.frontends.framing import Batch, Framing, analyse, floored_log
from babblebench.frontends.mel import MelBank, summed, to_hertz, triangles
from babblebench.frontends.options import Count
from babblebench.frontends.prediction import in_mel_proportion, mvdr_cepstra
from babblebench.frontends.spectra import inverse_transform, periodogram
from babblebench.support.arrays import Float32


def pmcc(
    samples: Float32,
    rate: int,
    *,
    order: Count | None = None,
    num_ceps: Count = 13,
    use_energy: bool = True,
    framing: Framing,
    bank: MelBank,
) -> Float32:
    """Frames x num_ceps: IDFT(ln P), where P is the MVDR spectrum of the lags IDFT(mel energies).

    A null order is 22 at 16 kHz and 17 at 8 kHz.
    """
    q, size = order or in_mel_proportion(22, at=16000, rate=rate), framing.fft_size(rate)
    # Mirrored, the bands are one period of an evenly sampled spectrum.
    period = 2 * (bank.num_mel_bins - 1)
    if q >= period:
        raise InputError(f"order: {q} needs num_mel_bins of {q // 2 + 2} or more. Change either.")
    weights, ends = triangles(bank, size, rate), bank.corners(rate)[[1, -2]]
    hertz = to_hertz(np.linspace(ends[0], ends[1], size // 2 + 1))

    def cepstra(frames: Batch) -> Batch:
        bands = summed(periodogram(frames, size), weights, bank)
        return mvdr_cepstra(inverse_transform(bands, q + 1, period), num_ceps, hertz)

    values, energy = analyse(cepstra, samples, rate, framing)
    if use_energy:
        values[:, 0] = floored_log(energy)
    return values
