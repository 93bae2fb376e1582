"""The SNR of a noisy recording, estimated from where its speech and its pauses are."""

import math

import numpy as np

from babblebench.support.arrays import Bools, Floats

LOWEST_DB, HIGHEST_DB = -20.0, 100.0


def segmental_snr(samples: Floats, is_speech: Bools) -> float:
    """10 log10((P_speech - P_pauses) / P_pauses), with P the mean square about the overall mean.

    It needs samples of both kinds, and is held between -20 and 100 dB.
    """
    power = np.square(samples - samples.mean(dtype=np.float64), dtype=np.float64)
    noise = float(power[~is_speech].mean())
    speech = float(power[is_speech].mean()) - noise
    if speech <= noise * 10 ** (LOWEST_DB / 10):
        return LOWEST_DB
    return min(10 * math.log10(speech / noise), HIGHEST_DB) if noise else HIGHEST_DB
