"""Rooms: measured in Aachen, measured by the user, or simulated.

Three things differ from Kaldi's `wav-reverberate` on purpose. The direct path is the first arrival
that reaches a quarter of the largest tap, since a reflection can be larger. The gain does not
depend on a tail that is cut off. The SNR counts all reflections, and leaves out pauses.
"""

import re
from collections.abc import Sequence
from functools import partial
from pathlib import Path

import numpy as np
from pydantic import Field, ValidationInfo, field_validator

from babblebench.noise import aachen
from babblebench.noise.measured import measured_response
from babblebench.noise.responses import Response, simulated
from babblebench.noise.sources import ALTERNATE, Distorted, Distortion, Effect, Stretch, found
from babblebench.noise.user_audio import UserAudio, read_live_channel, recordings_in
from babblebench.support.arrays import Float32
from babblebench.support.audio import AUDIO_SUFFIXES, Audio, audio_info, resample
from babblebench.support.messages import warn_once
from babblebench.support.seeds import seeded

_SUFFIXES = AUDIO_SUFFIXES | {".mat"}
_SIMULATED_RESPONSES = 32
_SHORTEST, _LONGEST = 0.05, 10.0
"""Reverberation times that can be simulated, in seconds."""
_MAX_RESPONSE_SECONDS = 30


class Room(Distortion):
    """Its source is one of Aachen's rooms, a reverberation time, or a file or folder."""

    distance: float = Field(2.0, ge=0.05, le=5)
    """Metres from the talker, in a simulated room."""
    volume: float = Field(100.0, ge=1, le=100_000)
    """Of a simulated room, in cubic metres."""

    @field_validator("source")
    @classmethod
    def _find(cls, source: str, info: ValidationInfo) -> str:
        if (seconds := seconds_in(source)) is not None:
            if not _SHORTEST <= seconds <= _LONGEST:
                raise ValueError(
                    f"a reverberation time is in seconds, from {_SHORTEST:g} to {_LONGEST:g}, "
                    f"not {source}"
                )
            return f"{seconds:g}"
        if source in aachen.FILES:
            return source
        return found(source, info, "a room, a reverberation time", aachen.FILES, _SUFFIXES)

    @property
    def downloads(self) -> bool:
        return self.source in aachen.FILES

    def download(self) -> None:
        if self.downloads:
            aachen.fetch()

    def files(self) -> list[Path]:
        path = Path(self.source)
        return recordings_in(path, _SUFFIXES) if path.is_absolute() else []

    @property
    def attribution(self) -> str:
        if self.credit or Path(self.source).is_absolute():
            return super().attribution
        if self.downloads:
            return f"measured, '{self.source}' in the {aachen.CREDIT}"
        return f"simulated, with a reverberation time of {self.source} s at {self.distance:g} m"

    def material(self, stretch: Stretch) -> set[str]:
        return {str(path.resolve()) for path in _of_stretch(self.files(), stretch)}

    def effect(self, rate: int, stretch: Stretch, seed: int) -> Effect:
        return reverberation(self.responses(rate, stretch, seed), seed)

    def responses(self, rate: int, stretch: Stretch, seed: int) -> list[Response]:
        """Training and tests take alternate files, or are simulated apart."""
        if seconds := seconds_in(self.source):
            names = (f"{stretch}-{number:02}" for number in range(_SIMULATED_RESPONSES))
            draw = partial(simulated, seconds, self.distance, self.volume, rate)
            return [Response.of(name, draw(seeded(seed, name)), rate) for name in names]
        if self.downloads:
            folder, chosen = aachen.fetch(), aachen.FILES[self.source][ALTERNATE[stretch]]
            return [_read(folder / name, name, rate) for name in chosen]
        own = UserAudio(Path(self.source), _SUFFIXES)
        read = [
            own.read(path, lambda path: _read(path, own.name(path), rate))
            for path in _of_stretch(own.files, stretch)
        ]
        own.report()
        return [response for response in read if response]


def reverberation(responses: Sequence[Response], seed: int) -> Effect:
    """Each utterance is heard through one of the responses."""

    def reverberate(speech: Float32, key: str) -> Distorted:
        response = responses[int(seeded(seed, "response", key).integers(len(responses)))]
        seconds = response.seconds and round(response.seconds, 3)
        return Distorted(response.apply(speech), {"response": response.name, "rt60": seconds})

    return reverberate


def seconds_in(source: str) -> float | None:
    """The reverberation time, if the source is one: `0.5` or `0.5s`."""
    number = re.fullmatch(r"(-?[0-9]{0,9}\.?[0-9]{1,20}) ?s?", source)
    return float(number[1]) if number else None


def _of_stretch(files: list[Path], stretch: Stretch) -> list[Path]:
    return files if len(files) == 1 else files[ALTERNATE[stretch]]


def _read(path: Path, name: str, rate: int) -> Response:
    if path.suffix.lower() == ".mat":
        audio = Audio(*aachen.read_matlab(path))
    else:
        seconds = min(audio_info(path).seconds, _MAX_RESPONSE_SECONDS)
        # By the peak: a dead channel's long hiss may have as much energy as a short response.
        audio = read_live_channel(path, end=seconds, level=np.ptp)
    if audio.rate < rate:
        warn_once(
            f"{path}: sampled at {audio.rate} Hz and the speech at {rate} Hz, so the room passes "
            f"no speech above {audio.rate / 2:g} Hz."
        )
    return measured_response(name, resample(audio, rate).samples, rate, place=path)
