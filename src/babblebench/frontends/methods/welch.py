"""MFCCs with Welch's averaging before the log (Huang and Padmanabhan, section 3)."""

from dataclasses import replace

import numpy as np

from babblebench.frontends.framing import AnalysedFrames, Framing, framed_span, whole_samples
from babblebench.frontends.mel import MelCepstra, band_energies, mel_cepstra
from babblebench.frontends.options import Count, Milliseconds
from babblebench.support.arrays import Float32


def welch(
    samples: Float32,
    rate: int,
    *,
    subframes: Count = 5,
    subframe_shift: Milliseconds = 2.0,
    framing: Framing,
    mel: MelCepstra,
) -> Float32:
    """Frames x num_ceps: the MFCCs of E_b = (1/K) sum_k E_b(subframe k).

    The K subframes are centred on the ordinary frame.
    """
    step = whole_samples(subframe_shift, rate, "subframe_shift", least=1)
    signal, count = framed_span(samples, rate, framing)
    span, spread = (count - 1) * framing.shift(rate) + framing.length(rate), (subframes - 1) * step
    padded = np.pad(signal, (spread // 2, spread), "symmetric")
    snipped = replace(framing, snip_edges=True)
    bands, energy = np.zeros((count, mel.num_mel_bins), np.float32), np.zeros(count, np.float32)
    for start in range(0, spread + 1, step):
        part = band_energies(padded[start : start + span], rate, snipped, mel)
        bands += part.values / subframes
        energy += part.energy / subframes
    return mel_cepstra(AnalysedFrames(bands, energy), mel)
