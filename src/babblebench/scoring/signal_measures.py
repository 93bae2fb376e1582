"""How near some audio is to the clean speech: STOI and SI-SDR. Neither depends on any gain."""

import math
import warnings

import numpy as np

from babblebench.support.arrays import Floats

STOI_SECONDS = 0.4
"""STOI correlates 30 frames at a time, and needs this much speech that is no pause."""
_PYSTOI_GAVE_UP = 1e-5


def stoi(clean: Floats, heard: Floats, rate: int) -> float:
    """Short-time objective intelligibility (Taal et al., 2011), up to 1.

    NaN where the clean speech is silent or too short, whatever was heard.
    """
    import pystoi

    if len(clean) < STOI_SECONDS * rate or not np.ptp(clean):
        return math.nan
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Not enough STFT frames")
        value = float(pystoi.stoi(clean.astype(np.float64), heard.astype(np.float64), rate))
    return math.nan if value == _PYSTOI_GAVE_UP else value


def si_sdr(clean: Floats, heard: Floats) -> float:
    """The scale-invariant signal-to-distortion ratio in dB (Le Roux et al., 2019).

    10 log10(|a s|^2 / |a s - y|^2) with a = <y, s> / |s|^2, where s and y have lost their means.
    It is inf for the clean speech itself, -inf for silence, and NaN if the clean speech is silent.
    """
    if not len(clean) or not np.ptp(clean):
        return math.nan
    s, y = (each.astype(np.float64) - each.mean(dtype=np.float64) for each in (clean, heard))
    target = (y @ s) / (s @ s) * s
    speech, distortion = float(target @ target), float(np.square(y - target).sum())
    if not speech:
        return -math.inf
    # Below this, what is left is the rounding of single precision.
    return 10 * math.log10(speech / distortion) if distortion > 1e-13 * speech else math.inf
