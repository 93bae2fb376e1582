"""What can be wrong with an enhancer's output: an error if it is meaningless, else a doubt."""

from collections.abc import Iterator
from enum import Enum
from typing import Any

import numpy as np

from babblebench.errors import InputError
from babblebench.support.arrays import Float32
from babblebench.support.audio import FULL_SCALE

_FRAME = 0.13
"""Seconds that framing may lose or add: 2,048 samples at 16 kHz."""
_ROUNDING = 0.001
_WRONG_SCALE_DB, _LOUDER_DB, _QUIETER_DB = 40, 6, -30
_CLIPPED = 0.001
"""The share of samples at full scale that is more than a peak or two."""


class Doubt(Enum):
    """Each is said of some utterances."""

    SHORT = "came back short, and are filled up with silence. Pad the enhancer's last frame"
    LONG = "came back long, and their ends are cut off"
    SILENT = "came back silent, and are scored so. `keep` would add some of the noisy signal back"
    LOUD = (
        f"came back over {_LOUDER_DB} dB louder, so `keep` adds less than it says. Restore the "
        "level in the enhancer"
    )
    QUIET = (
        f"came back over {-_QUIETER_DB} dB quieter, which costs precision, and `keep` adds more "
        "than it says. Unless they are nearly all noise, restore the level in the enhancer"
    )
    CLIPPED = "came back clipped. Lower the enhancer's gain"
    SCALED = "came back beyond full scale, and are scaled down so as not to clip"
    OUT_OF_STEP = (
        "have another delay or sign than the one that is removed, which spoils `keep`, STOI and "
        "SI-SDR. Make the enhancer's delay constant, and check any `latency` that you set"
    )
    RESAMPLED = "came back at another rate, and are resampled"


def as_samples(returned: Any) -> Float32:
    """From an array, a list or a tensor, with or without axes of length 1."""
    if isinstance(returned, tuple):
        raise InputError("the enhancer returned a tuple. Return the samples alone.")
    if callable(returned):
        raise InputError(
            "the enhancer returned a function. To set a model up once, write a class whose "
            "`__call__` takes (samples, rate)."
        )
    if hasattr(returned, "detach"):
        returned = returned.detach().cpu()
    try:
        array = np.asarray(returned)
    except (TypeError, ValueError):
        array = np.asarray(None)
    if array.dtype.kind not in "fiu" or not array.ndim:
        what = array.dtype if isinstance(returned, np.ndarray) else type(returned).__name__
        raise InputError(f"the enhancer returned {what}. Return samples, as floats within -1..1.")
    if np.squeeze(array).ndim > 1:
        raise InputError(f"the enhancer returned the shape {array.shape}. Return one channel.")
    with np.errstate(over="ignore"):
        samples = array.astype(np.float32).ravel()
    if bad := np.count_nonzero(~np.isfinite(samples)):
        raise InputError(
            f"the enhancer returned NaN or infinity in {bad:,} of {len(samples):,} samples. Does "
            "it divide by zero where the audio is silent?"
        )
    return samples


def check_length(given: int, returned: int, lag: int, rate: int, *, in_step: bool) -> list[Doubt]:
    """An enhancer with a delay may return that much more. Padding is harmless if it is in step."""
    short, long = given + min(lag, 0) - returned, returned - given - max(lag, 0)
    if short > min(_FRAME * rate, given / 4 + 1) or (long > _FRAME * rate and not in_step):
        raise InputError(
            f"the enhancer returned {returned:,} samples for {given:,} at {rate} Hz. Return as "
            "many as it gets. If it works at another sampling rate, declare that with `rate`."
        )
    found = {Doubt.SHORT: short, Doubt.LONG: long}
    return [doubt for doubt, samples in found.items() if samples > _ROUNDING * rate]


def check_level(given: Float32, returned: Float32) -> Iterator[Doubt]:
    if is_silent(given):
        return
    if is_silent(returned):
        yield Doubt.SILENT
        return
    gain = 10 * np.log10(_energy(returned) / _energy(given))
    if gain > _WRONG_SCALE_DB and np.abs(returned).max() > 2:
        raise InputError(
            f"the enhancer returned samples up to {np.abs(returned).max():,.0f}, {gain:.0f} dB "
            "above its input. Return floats within -1..1: divide 16-bit samples by 32768."
        )
    if not _QUIETER_DB <= gain <= _LOUDER_DB:
        yield Doubt.LOUD if gain > 0 else Doubt.QUIET
    if _clipped(returned) > 2 * _clipped(given) + _CLIPPED * len(given):
        yield Doubt.CLIPPED


def is_silent(samples: Float32) -> bool:
    """To within one step of 16-bit audio."""
    return not (np.abs(samples) > 1 / FULL_SCALE).any()


def _energy(samples: Float32) -> float:
    return float(np.einsum("i,i", samples, samples, dtype=np.float64))


def _clipped(samples: Float32) -> int:
    size, step = np.abs(samples), 1 / FULL_SCALE
    return int(np.count_nonzero((size >= 1 - step) & (size <= 1)))
