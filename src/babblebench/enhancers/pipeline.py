"""An enhancer at work: its rate and scale, its delay, and the checks of what comes back."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from babblebench.enhancers.checks import Doubt, as_samples, check_length, check_level, is_silent
from babblebench.enhancers.command import enhanced_by
from babblebench.enhancers.settings import EnhancerSettings
from babblebench.enhancers.timing import SAME_LAG, Timing, measure_timing
from babblebench.errors import InputError, some
from babblebench.frontends.functions import signature_of
from babblebench.support.arrays import Float32
from babblebench.support.audio import FULL_SCALE, Audio, resample
from babblebench.support.plug_ins import plug_in

_EXCERPT = 60
"""Seconds of a long recording that are enough to calibrate on."""


class Enhanced(NamedTuple):
    samples: Float32
    """As many as went in, at that rate, on the 16-bit scale."""
    doubts: list[Doubt]


class _Call(NamedTuple):
    """At the enhancer's rate, within -1..1."""

    given: Float32
    returned: Float32
    scale: float
    was_resampled: bool = False


class Enhancer:
    """For speech of one rate. ``calibrate`` comes first."""

    def __init__(self, settings: EnhancerSettings, rate: int) -> None:
        self.rate = settings.rate or rate
        self.timing = Timing()
        self.is_timed = True
        """False if its delay was to be measured, and could not be."""
        self._latency = settings.latency
        self._command = settings.program
        self._function = None if self._command else _set_up(settings)
        self._done: dict[str, _Call] = {}
        self.takes_many = bool(self._command and self._command.takes_folders)
        is_safe = not settings.file and not self.takes_many
        self.is_parallel = is_safe if settings.parallel is None else settings.parallel

    def calibrate(self, speech: Iterable[tuple[str, Audio]]) -> None:
        """Find one delay and sign for all speech, which is steadier than one for each utterance."""
        if self._latency != "auto":
            self.timing = Timing(round(self._latency * self.rate / 1000))
        excerpts, whole = {}, []
        for key, (samples, rate) in speech:
            excerpts[key] = Audio(samples[: _EXCERPT * rate].copy(), rate)
            whole += [key] * (len(samples) <= _EXCERPT * rate)
        calls = self._calls(excerpts)
        heard = {key: call for key, call in calls.items() if not is_silent(call.given)}
        if heard and all(len(c.returned) and is_silent(c.returned) for c in heard.values()):
            raise InputError(
                f"the enhancer returned silence for each of {some(list(heard))}. It gets floats "
                "within -1..1, and must return them on that scale."
            )
        found = measure_timing(((c.given, c.returned) for c in heard.values()), self.rate)
        lag, self.is_timed = self.timing.lag, bool(found or not heard or self._latency != "auto")
        if found:
            self.timing = found if self._latency == "auto" else Timing(lag, found.sign)
        if self.timing.lag == lag:  # Otherwise they need other padding.
            self._done = {key: calls[key] for key in whole}

    def __call__(self, speech: Mapping[str, Audio]) -> list[Enhanced]:
        calls = self._calls({key: audio for key, audio in speech.items() if key not in self._done})
        results = []
        for key, audio in speech.items():
            with _naming(key):
                results.append(self._restored(calls.get(key) or self._done[key], audio))
        return results

    def _calls(self, speech: Mapping[str, Audio]) -> dict[str, _Call]:
        if len(speech) > 1 and not self.takes_many:
            return {key: self._calls({key: audio})[key] for key, audio in speech.items()}
        calls = {key: self._prepared(audio) for key, audio in speech.items()}
        given = {key: call.given for key, call in calls.items() if len(call.given)}
        if self._command and given:
            files = {key: Audio(each * FULL_SCALE, self.rate) for key, each in given.items()}
            for key, audio in zip(given, enhanced_by(self._command, files), strict=True):
                returned = resample(audio, self.rate).samples / FULL_SCALE
                other = audio.rate != self.rate
                calls[key] = calls[key]._replace(returned=returned, was_resampled=other)
        elif self._function:
            for key, samples in given.items():
                with _naming(key):
                    returned = as_samples(self._function(samples.copy(), self.rate))
                calls[key] = calls[key]._replace(returned=returned)
        return calls

    def _prepared(self, audio: Audio) -> _Call:
        """Padded, so that a delay pushes nothing out. Silence would mislead a noise tracker."""
        samples, lag = resample(audio, self.rate).samples, self.timing.lag
        scale = float(FULL_SCALE)
        if len(samples):
            samples = np.pad(samples, (max(-lag, 0), max(lag, 0)), "symmetric")
            while np.abs(samples).max() > scale:  # A power of two changes no digit.
                scale *= 2
        given = samples / np.float32(scale)
        return _Call(given, given, scale)

    def _restored(self, call: _Call, audio: Audio) -> Enhanced:
        given, returned, (lag, sign) = call.given, call.returned, self.timing
        if not len(given):
            return Enhanced(_fitted(given, len(audio.samples)), [])
        own = measure_timing([(given, returned)], self.rate)
        in_step = bool(own and own.sign == sign and abs(own.lag - lag) <= SAME_LAG * self.rate)
        doubts = check_length(len(given), len(returned), lag, self.rate, in_step=in_step)
        doubts += check_level(given, returned)
        doubts += [Doubt.OUT_OF_STEP] * bool(own and not in_step)
        doubts += [Doubt.RESAMPLED] * call.was_resampled
        aligned = _fitted(returned[max(lag, 0) :], len(given) - abs(lag)) * (sign * call.scale)
        back = resample(Audio(aligned, self.rate), audio.rate).samples
        return Enhanced(_fitted(back, len(audio.samples)), doubts)


def _set_up(settings: EnhancerSettings) -> Callable[[Float32, int], Any]:
    """A class gets the options, and its one instance the speech."""
    role = settings.role
    function = settings.load(role)
    ready = partial(function, **signature_of(function, role).arguments(settings.options, ()))
    if not settings.file:
        return ready
    own = plug_in(settings.file)
    return own.guarded(own.guarded(ready)() if role == "set-up" else ready)


def _fitted(samples: Float32, length: int) -> Float32:
    return (
        samples[:length] if len(samples) >= length else np.pad(samples, (0, length - len(samples)))
    )


@contextmanager
def _naming(key: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"utterance '{key}': {error}") from None
