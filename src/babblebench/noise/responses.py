"""Impulse responses of rooms: simulating one, measuring it, and passing speech through it."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np

from babblebench.support.arrays import Float32, Float64, Floats

_TALKER_DIRECTIVITY = 2.0
_FIRST_REFLECTION_SECONDS = 0.003


@dataclass(frozen=True)
class Response:
    name: str
    taps: Float64
    direct: int
    """The tap of the direct path."""
    seconds: float | None
    """The reverberation time, as measured on the taps."""

    @classmethod
    def of(cls, name: str, samples: Floats, rate: int) -> Self:
        taps = samples.astype(np.float64) / np.abs(samples).max()
        direct = direct_path(taps, rate)
        return cls(name, taps, direct, reverberation_time(taps[direct:], rate))

    def apply(self, speech: Float32) -> Float32:
        """The speech as heard in the room, with the length, timing and energy that it had."""
        from scipy.signal import oaconvolve

        if not speech.any():
            return speech
        dry = speech.astype(np.float64)
        wet = oaconvolve(dry, self.taps)[self.direct :][: len(dry)]
        return np.asarray(wet * math.sqrt(np.square(dry).sum() / np.square(wet).sum()), np.float32)


def direct_path(taps: Float64, rate: int) -> int:
    """The peak of the first arrival. Far from the talker, a reflection can be stronger."""
    onset = int(np.argmax(np.abs(taps) >= np.abs(taps).max() / 4))
    arrival = taps[onset : onset + max(rate // 1000, 1)]
    is_inverted = arrival.max() < -arrival.min() / 2
    return onset + int(arrival.argmin() if is_inverted else arrival.argmax())


def reverberation_time(taps: Float64, rate: int) -> float | None:
    """T20: the seconds to fall by 60 dB, at the slope of Schroeder's curve from -5 to -25 dB."""
    remaining = np.cumsum(np.square(taps)[::-1])[::-1]
    share = remaining / remaining[0]
    span = np.flatnonzero((share <= 10**-0.5) & (share >= 10**-2.5))
    if len(span) < 2 or share[span[0]] == share[span[-1]]:  # A lone impulse, or a lone echo.
        return None
    return float(-60 / np.polyfit(span / rate, 10 * np.log10(share[span]), 1)[0])


def simulated(
    seconds: float, distance: float, volume: float, rate: int, random: np.random.Generator
) -> Float64:
    """Polack's model: a direct path, then white noise that falls by 60 dB in ``seconds``.

    The tail has (distance / r)^2 times the direct energy, where r = 0.057 sqrt(Q V / T) is the
    critical distance. Its taps differ from the envelope only in sign, so that it decays exactly.
    """
    time = np.arange(round(seconds * rate)) / rate
    tail = random.choice([-1.0, 1.0], len(time)) * 10 ** (-3 * time / seconds)
    critical_distance = 0.057 * math.sqrt(_TALKER_DIRECTIVITY * volume / seconds)
    tail *= distance / critical_distance / math.sqrt(np.square(tail).sum())
    gap = np.zeros(round(_FIRST_REFLECTION_SECONDS * rate))
    return np.concatenate([[1.0], gap, tail])
