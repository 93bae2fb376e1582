"""By how much an enhancer's output lags its input, and whether it is upside down."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from babblebench.support.arrays import Float32, Float64

MAX_LAG = 1.0
"""In seconds, either way."""
SAME_LAG = 0.001
_SECONDS = 20
"""Of each utterance."""
_FLOOR = 1e-3
"""Of the mean cross-spectrum. Fainter bins, such as those of an empty band, are not whitened."""
_CLEAR = 9
"""A peak's height over the RMS around it. Unrelated speech mostly has 4 to 6."""
_FLIPPED = 1.25
"""A trough must be this much deeper than the peak, since a high-pass filter gives both."""


class Timing(NamedTuple):
    lag: int = 0
    """In samples. Negative if the output leads."""
    sign: int = 1


def measure_timing(pairs: Iterable[tuple[Float32, Float32]], rate: int) -> Timing | None:
    """One for all these inputs and outputs. None if their waveforms show no clear match."""
    reach, limit = round(MAX_LAG * rate), _SECONDS * rate
    heard = [(given[:limit], made[:limit]) for given, made in pairs if made[:limit].any()]
    if not heard:
        return None
    each = [_correlation(given, made, reach) for given, made in heard]
    total, half = np.sum(each, axis=0), max(len(given) for given, _ in heard) // 2
    peak = _peak(total)
    around = total[max(0, peak - half) : peak + half + 1]
    if abs(total[peak]) <= _CLEAR * np.sqrt(np.mean(around**2)):
        return None
    # Two vowels can match by chance, but not in both halves of the speech.
    halves = (np.sum(part, axis=0) for part in (each[::2], each[1::2]) if part)
    if any(abs(_peak(part) - peak) > SAME_LAG * rate for part in halves):
        return None
    return Timing(peak - reach, 1 if total[peak] > 0 else -1)


def _peak(correlation: Float64) -> int:
    is_flipped = -correlation.min() > _FLIPPED * correlation.max()
    return int(correlation.argmin() if is_flipped else correlation.argmax())


def _correlation(given: Float32, returned: Float32, reach: int) -> Float64:
    """From -reach to reach. Whitened (Knapp and Carter's PHAT), so that pitch gives no peaks."""
    size = 1 << (max(len(given), len(returned), reach) + reach).bit_length()
    heard, made = (np.fft.rfft(each.astype(np.float64), size) for each in (given, returned))
    cross = made * heard.conj()
    if not (level := np.abs(cross)).any():
        return np.zeros(2 * reach + 1)
    circular = np.fft.irfft(cross / np.maximum(level, _FLOOR * level.mean()), size)
    return np.concatenate([circular[-reach:], circular[: reach + 1]])
