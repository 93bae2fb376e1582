"""MFCCs with Welch's averaging before the log (Huang and Padmanabhan, section 3)."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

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
    energies = partial(band_energies, bank=mel)
    return mel_cepstra(averaged(energies, samples, rate, framing, subframes, subframe_shift), mel)


def averaged(
    analysis: Callable[[Float32, int, Framing], AnalysedFrames],
    samples: Float32,
    rate: int,
    framing: Framing,
    subframes: int,
    subframe_shift: float,
) -> AnalysedFrames:
    """The mean of an ``analysis`` over each frame's subframes."""
    step = whole_samples(subframe_shift, rate, "subframe_shift", least=1)
    signal, count = framed_span(samples, rate, framing)
    span, spread = (count - 1) * framing.shift(rate) + framing.length(rate), (subframes - 1) * step
    padded = np.pad(signal, (spread // 2, spread), "symmetric")
    snipped = replace(framing, snip_edges=True)
    starts = range(0, spread + 1, step)
    parts = [analysis(padded[start : start + span], rate, snipped) for start in starts]
    return AnalysedFrames(
        *(np.sum(np.divide(each, subframes), axis=0) for each in zip(*parts, strict=True))
    )
