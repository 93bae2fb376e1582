"""How orders and warps follow the sampling rate where an option is left at null."""

import math

import numpy as np

from babblebench.frontends.mel import to_mel

# All-pass factors of 0.31 at 8 kHz and 0.42 at 16 kHz both approximate the mel scale.
_STRETCH_AN_OCTAVE = (1.42 / 0.58) / (1.31 / 0.69)


def formant_order(rate: int) -> int:
    """A pole for each kHz of the rate, and four more: 12 at 8 kHz and 20 at 16 kHz."""
    return round(rate / 1000) + 4


def in_proportion(count: int, *, at: int, rate: int) -> int:
    """A number of samples or lags that spans the same time as ``count`` does at rate ``at``."""
    return max(round(count * rate / at), 1)


def in_mel_proportion(count: int, *, at: int, rate: int) -> int:
    """An order with as many poles to the mel as ``count`` has at rate ``at``."""
    span, reference = to_mel(np.array([rate / 2, at / 2]))
    return max(round(float(count * span / reference)), 1)


def equivalent_warp(alpha: float, *, at: int, rate: int) -> float:
    """The all-pass factor that stays as far from the mel scale as ``alpha`` is at rate ``at``."""
    stretch: float = (1 + alpha) / (1 - alpha) * _STRETCH_AN_OCTAVE ** math.log2(rate / at)
    return (stretch - 1) / (stretch + 1)
