"""What a measurement leaves in a room's response, and what is no response at all."""

import math
from typing import NamedTuple

import numpy as np

from babblebench.errors import InputError
from babblebench.noise.responses import Response
from babblebench.support.arrays import Float32, Float64
from babblebench.support.messages import warn_once

_BLOCK_SECONDS = 0.01
_HARMLESS_DB = -35
"""A floor with less of the energy than this lies 10 dB below the end of T20's range."""
_LEAST_RANGE_DB = 15
_FLAT = 0.1
"""A floor falls by less than this share of the room's rate. A second room's decay is steeper."""


class _Decay(NamedTuple):
    """Karjalainen et al. (2002): the power is an exponential plus a constant."""

    level: float
    """In dB, at the direct path."""
    slope: float
    """In dB a second, downwards."""
    floor: float

    def levels(self, time: Float64) -> Float64:
        per_db = math.log(10) / 10
        return np.logaddexp(per_db * (self.level - self.slope * time), per_db * self.floor) / per_db


def measured_response(name: str, samples: Float32, rate: int, *, place: object) -> Response:
    """Without its noise floor. Refuses a recording of a room, or the sweep that measured it."""
    if not samples.any():
        raise InputError(f"{place}: is silent, so it is no impulse response. Replace it.")
    response = Response.of(name, samples, rate)
    fault = _why_no_impulse(response.taps[response.direct :], rate)
    if not fault and (decay := _find_floor(response.taps[response.direct :], rate)):
        response = Response.of(name, _faded(response, decay, rate), rate)
        warn_once(
            f"{place}: ends in a noise floor {-decay.floor:.0f} dB below its peak, which would be "
            "heard as a long echo. It is faded out at the rate of the room's own decay."
        )
    if fault := fault or _why_no_decay(response.taps[response.direct :], rate):
        raise InputError(
            f"{place}: {fault}, so it is no impulse response. Give a recording of a room as a "
            "noise, and deconvolve a sweep first."
        )
    return response


def _why_no_impulse(taps: Float64, rate: int) -> str | None:
    """An impulse brings all frequencies at once, and a sweep or a word one after another."""
    size = 2 * round(_BLOCK_SECONDS * rate)
    padded = np.pad(taps, (size // 2, size))
    frames = np.lib.stride_tricks.sliding_window_view(padded, size)[:: size // 2]
    power = np.abs(np.fft.rfft(frames * np.hanning(size))) ** 2
    peaks = power.max(axis=0)
    onsets = np.argmax(power >= peaks / 30, axis=0)[peaks >= peaks.max() * 1e-4] * _BLOCK_SECONDS
    if np.ptp(np.quantile(onsets, [0.1, 0.7])) > 0.06:
        return "does not die away from one instant, but has its frequencies in turn, as a sweep has"
    return None


def _why_no_decay(taps: Float64, rate: int) -> str | None:
    """An exponential takes 6.6 times as long for 99 % of its energy as for half; a burst, twice."""
    share = np.cumsum(taps**2) / np.square(taps).sum()
    half, most = np.searchsorted(share, [0.5, 0.99])
    is_echo = np.median(_levels(taps[: most + 1], rate)) < _levels(taps, rate).max() - 30
    is_burst = half > rate // 10 and most < 3 * half and not is_echo
    lasts = len(taps) // 2 > rate // 5 and share[len(taps) // 2] < 2 / 3
    return "does not die away" if is_burst or lasts else None


def _levels(taps: Float64, rate: int) -> Float64:
    size = round(_BLOCK_SECONDS * rate)
    blocks = np.pad(taps, (0, -len(taps) % size)).reshape(-1, size)
    return np.asarray(10 * np.log10(np.square(blocks).mean(axis=1) + 1e-30))


def _find_floor(taps: Float64, rate: int) -> _Decay | None:
    """The file's end may have been faded out, or padded with fainter noise."""
    fits = (_decay_to_a_floor(taps[: len(taps) // part or 1], rate) for part in (1, 2, 4, 8))
    return next(filter(None, fits), None)


def _decay_to_a_floor(taps: Float64, rate: int) -> _Decay | None:
    """None unless the response ends in a level stretch that holds enough energy to matter."""
    from scipy.optimize import least_squares

    levels = _levels(taps, rate)
    top, time = levels.max(), (np.arange(len(levels)) + 0.5) * _BLOCK_SECONDS
    # Not the direct path, nor padding.
    is_used = (time > _BLOCK_SECONDS) & (levels > top - 100)
    levels, time = levels[is_used], time[is_used]
    if len(levels) < 10:
        return None
    floor = float(np.median(levels[len(levels) // 2 :]))
    level = max(levels[:5].max(), floor + 1)
    guess = level, (level - floor) / time[np.argmax(levels <= floor + 3)], floor

    def errors(values: Float64) -> Float64:
        return np.asarray(_Decay(*values).levels(time) - levels)

    fit = least_squares(  # A robust loss, for echoes and clicks.
        errors,
        guess,
        bounds=([-np.inf, 0.1, -np.inf], np.inf),
        loss="cauchy",
        f_scale=2.0,
        x_scale="jac",
    )
    decay = _Decay(*map(float, fit.x))
    is_floor = decay.level - decay.slope * time < decay.floor - 6
    if is_floor.sum() < 6 or top < decay.floor + _LEAST_RANGE_DB:
        return None
    early, late, _ = np.array_split(levels[is_floor], 3)
    fall = (np.median(early) - np.median(late)) / (len(early) * _BLOCK_SECONDS)
    energy = 10 ** (decay.floor / 10) * len(levels) * _BLOCK_SECONDS * rate
    matters = energy > np.square(taps).sum() * 10 ** (_HARMLESS_DB / 10)
    return decay if matters and fall < _FLAT * decay.slope else None


def _faded(response: Response, decay: _Decay, rate: int) -> Float64:
    """Each tap keeps the share of its power that is the room's. Before the sound, that is none."""
    time = (np.arange(len(response.taps)) - response.direct) / rate
    gain = 10 ** ((decay.level - decay.slope * time - decay.levels(time)) / 20)
    gain[time < _BLOCK_SECONDS] = 1
    gain[time < -_BLOCK_SECONDS] = 0
    return np.asarray(response.taps * gain)[: np.flatnonzero(gain > 1e-4)[-1] + 1]
