"""How one mixture is made, and making it. Written and on-the-fly audio both come from here."""

from typing import NamedTuple

import numpy as np

from babblebench.support.arrays import Float32

LARGEST_SAMPLE = 32767.0


class Mixture(NamedTuple):
    """round(gain * (speech + noise_gain * cut)): a row of the table."""

    noise: str
    snr: float | None = None
    offset: int = 0
    """The sample of the noise track at which the cut starts."""
    speech_level: float | None = None
    noise_level: float | None = None
    """Both in dBov, weighted, before the channel and `gain`; their difference is the SNR."""
    speech_gain: float = 1.0
    """Not 1 where the speech alone would not fit 16 bits. The stored speech has had it."""
    noise_gain: float = 0.0
    gain: float = 1.0
    """Below 1 where the mixture would pass full scale."""


def cut_of(track: Float32, offset: int, length: int) -> Float32:
    """``length`` samples from ``offset``, wrapping round the end of the track."""
    if offset + length <= len(track):
        return track[offset : offset + length]
    return np.resize(np.roll(track, -offset), length)


def render(speech: Float32, cut: Float32, noise_gain: float, gain: float) -> Float32:
    """The mixture in whole 16-bit steps."""
    mixture = cut * noise_gain
    mixture += speech
    if gain != 1:
        mixture *= gain
    np.rint(mixture, out=mixture)
    return np.asarray(mixture, np.float32)


def headroom_gain(samples: Float32) -> float:
    """The gain, at most 1, at which no sample clips."""
    highest, lowest = float(samples.max(initial=0)), float(samples.min(initial=0))
    return 1 / max(1, highest / LARGEST_SAMPLE, -lowest / (LARGEST_SAMPLE + 1))
