"""The `before` stages, and whether a user's own give audio back at its rate and on its scale."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from babblebench.errors import InputError
from babblebench.support.arrays import Float32
from babblebench.support.audio import FULL_SCALE
from babblebench.support.messages import warn_once

_RATES = (8000, 11025, 12000, 16000, 22050, 24000, 32000, 44100, 48000, 96000)
_FRAME_SECONDS = 0.13
"""What a denoiser may lose or add at the ends: a frame of 2,048 samples at 16 kHz."""
_FAINT = 0.01
"""A gain of -40 dB, at which nothing of speech is left."""
_HEADROOM = 8
_STEADY = 0.3
"""Of the spread of the power over time, as a share of its mean. Speech has over 1."""


@dataclass(frozen=True)
class Enhancement:
    """The stages are judged together, so one may undo what another does."""

    stages: Sequence[Callable[[Float32, int], Float32]]
    plug_ins: Sequence[str]
    """The places of those that are not built in."""

    def __call__(self, samples: Float32, rate: int) -> Float32:
        result = self._run(samples, rate)
        if self.plug_ins and len(samples):
            self._check_length(samples, result, rate)
            self._check_scale(samples, result, rate)
        return result

    def _run(self, samples: Float32, rate: int) -> Float32:
        for stage in self.stages:
            samples = stage(samples, rate)
        return samples

    @property
    def _subject(self) -> str:
        return " and ".join(self.plug_ins)

    def _check_length(self, samples: Float32, result: Float32, rate: int) -> None:
        """Another rate is an error. Any other change may be meant, as when pauses are cut out."""
        if abs(len(result) - len(samples)) <= _FRAME_SECONDS * rate:
            return
        other, part = _rate_of(result, samples, rate), samples[: len(samples) * 5 // 7]
        if other and other == _rate_of(self._run(part, rate), part, rate):
            raise InputError(
                f"{self._subject} returns {len(result):,} samples for {len(samples):,}, as if at "
                f"{other} Hz, but they would be taken for {rate} Hz. End it with "
                f"`soxr.resample(result, {other}, rate)`."
            )
        warn_once(
            f"{self._subject} returns audio of another length than it is given, by over "
            f"{_FRAME_SECONDS:g} s. It is taken to be at the same rate, and its frames do not line "
            "up with other front-ends'. Unless you mean that, return as many samples as came in."
        )

    def _check_scale(self, samples: Float32, result: Float32, rate: int) -> None:
        """Only warns: some methods do not mind the scale, and a gate may shut on faint speech."""
        given, returned = np.abs(samples).max(), np.abs(result).max(initial=0)
        if returned > _HEADROOM * max(given, FULL_SCALE):
            fault, remedy = "far beyond full scale", "Do not multiply them by 32768"
        elif returned < _FAINT * given and not _is_steady(samples, rate):
            fault = "over 40 dB quieter than it is given"
            remedy = "If it works within ±1, divide by 32768 before, and multiply after"
        else:
            return
        warn_once(
            f"{self._subject} returns audio {fault}, and features depend on the level. Samples "
            f"come and go on the 16-bit scale, ±32768. {remedy}."
        )


def _rate_of(result: Float32, samples: Float32, rate: int) -> int | None:
    """The usual rate at which the result lasts as long as the samples, to 2 ms."""
    seconds = len(samples) / rate
    return next((r for r in _RATES if r != rate and abs(len(result) / r - seconds) < 0.002), None)


def _is_steady(samples: Float32, rate: int) -> bool:
    """As noise without speech is, of which a good denoiser leaves nothing."""
    size = rate // 10
    power = samples[: len(samples) // size * size].reshape(-1, size).var(axis=1, dtype=np.float64)
    return len(power) < 2 or bool(power.std() <= _STEADY * power.mean())
