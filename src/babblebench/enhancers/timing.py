"""By how much an enhancer's output lags its input, and whether it is upside down."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from babblebench.support.arrays import Float32, Float64

MAX_LAG = 1.0
"""In seconds, either way."""
_SECONDS = 20
"""Of each utterance."""
_FLOOR = 1e-3
"""Of the mean cross-spectrum. Fainter bins, such as those of an empty band, are not whitened."""
_CLEAR = 9
"""A peak's height over the RMS around it. Unrelated speech stays under 7."""


class Timing(NamedTuple):
    lag: int = 0
    """In samples. Negative if the output leads."""
    sign: int = 1


def measure_timing(pairs: Iterable[tuple[Float32, Float32]], rate: int) -> Timing | None:
    """One for all these inputs and outputs. None if their waveforms show no clear match."""
    reach, limit = round(MAX_LAG * rate), _SECONDS * rate
    total, longest = np.zeros(2 * reach + 1), 0
    for given, returned in pairs:
        total += _correlation(given[:limit], returned[:limit], reach)
        longest = max(longest, len(given))
    peak = int(np.abs(total).argmax())
    around = total[max(0, peak - longest // 2) : peak + longest // 2 + 1]
    if abs(total[peak]) <= _CLEAR * np.sqrt(np.mean(around**2)):
        return None
    return Timing(peak - reach, 1 if total[peak] > 0 else -1)


def _correlation(given: Float32, returned: Float32, reach: int) -> Float64:
    """From -reach to reach. Whitened (Knapp and Carter's PHAT), so that pitch gives no peaks."""
    size = 1 << (max(len(given), len(returned), reach) + reach).bit_length()
    heard, made = (np.fft.rfft(each.astype(np.float64), size) for each in (given, returned))
    cross = made * heard.conj()
    if not (level := np.abs(cross)).any():
        return np.zeros(2 * reach + 1)
    circular = np.fft.irfft(cross / np.maximum(level, _FLOOR * level.mean()), size)
    return np.concatenate([circular[-reach:], circular[: reach + 1]])
