"""Cepstra of extended Lerner grouping (Huang and Padmanabhan, section 2)."""

from functools import cache, partial
from typing import Literal

import numpy as np

from babblebench.frontends.framing import Batch, Framing, analyse
from babblebench.frontends.mel import MelBank, MelCepstra, band_envelope, mel_cepstra, triangles
from babblebench.frontends.methods.welch import averaged
from babblebench.frontends.options import Count, Milliseconds
from babblebench.frontends.spectra import show
from babblebench.support.arrays import Float32


def lerner(
    samples: Float32,
    rate: int,
    *,
    reading: Literal["real", "magnitude"] = "real",
    subframes: Count = 1,
    subframe_shift: Milliseconds = 2.0,
    framing: Framing,
    mel: MelCepstra,
) -> Float32:
    """Frames x num_ceps. A band is |sum_k l_k X_k| of the complex DFT, or of its real part.

    The real part is one sample of each band's signal. ``subframes`` average it, as in `welch`.
    """
    filters = grouped_filters(mel, framing.length(rate), rate)

    def bands(frames: Batch) -> Batch:
        power = (filters[0] @ frames) ** 2
        if reading == "magnitude":
            power += (filters[1] @ frames) ** 2
        levels: Batch = power if mel.use_power else np.sqrt(power)
        show(lambda: band_envelope(levels, mel, rate))
        return levels

    if subframes == 1:
        return mel_cepstra(analyse(bands, samples, rate, framing), mel)
    found = averaged(partial(analyse, bands), samples, rate, framing, subframes, subframe_shift)
    return mel_cepstra(found, mel)


@cache
def grouped_filters(bank: MelBank, length: int, rate: int) -> Float32:
    """(Real, imaginary) x bands x samples: the unpadded DFT and the grouping, as one matrix.

    About the peak bin i of a mel triangle g, l_{i+-j} = (-1)^j (g_{i+j} + g_{i-j}) / 2 (eq. 5).
    """
    filters = []
    for triangle in triangles(bank, length, rate).astype(np.float64):
        peak = triangle.argmax()
        reach = np.abs(np.flatnonzero(triangle) - peak).max()
        j = np.arange(-reach, reach + 1)
        g = np.pad(triangle, reach)[reach + peak + j]
        weights = (-1.0) ** j * (g + g[::-1]) / 2
        filters.append(weights @ np.exp(-2j * np.pi / length * np.outer(peak + j, range(length))))
    return np.array([np.real(filters), np.imag(filters)], np.float32)
