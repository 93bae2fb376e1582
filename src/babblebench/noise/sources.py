"""Noises and distortions, each made from a name that we know or from the user's own audio."""

import re
from abc import abstractmethod
from collections.abc import Callable, Collection, Set
from pathlib import Path
from typing import Any, Literal, NamedTuple

from pydantic import Field, TypeAdapter, ValidationInfo, field_validator, model_validator

from babblebench.errors import suggest
from babblebench.kaldi.utterance import CLEAN
from babblebench.noise.recordings import RECORDINGS
from babblebench.noise.user_audio import recordings_in, why_no_audio
from babblebench.support.arrays import Float32
from babblebench.support.audio import AUDIO_SUFFIXES
from babblebench.support.settings import Settings, UserPath

Stretch = Literal["train", "test", "whole"]
"""The part of a source that training hears, the part that tests hear, or all of it."""
ALTERNATE = {"train": slice(0, None, 2), "test": slice(1, None, 2), "whole": slice(None)}
"""The stretches of a list."""

_BABBLE_CREDITS = {
    "data": "summed from talkers of the speech corpus",
    "an4": "summed from the training speakers of AN4, Carnegie Mellon University (BSD-style)",
    "synthetic": "summed from synthetic voices of eSpeak NG",
}
_CREDITS = {
    "car": "modelled (road rumble, wind and engine orders), not recorded",
    "booming-car": "modelled (a car, and rumble below 200 Hz), not recorded",
    "white": "generated",
    "pink": "generated",
    "brown": "generated",
    "speech-shaped": "generated",
} | {name: recording.credit for name, recording in RECORDINGS.items()}
SOURCES = ("babble", *_CREDITS)
MODELLED = ("car", "booming-car")
"""Their names must say so, lest they be taken for recordings."""


class Source(Settings):
    """Written in full, or as its source alone: `rain`, `my/noise.wav`."""

    source: str
    """A built-in's name, or a file or folder."""
    credit: str | None = None
    """Its makers, for the report."""

    @model_validator(mode="before")
    @classmethod
    def _from_source_alone(cls, value: Any) -> Any:
        return {"source": value} if isinstance(value, str | int | float) else value

    @property
    def downloads(self) -> bool:
        return False

    def download(self) -> None:
        """Fetch the public data that it needs into the cache."""

    def files(self) -> list[Path]:
        """The user's files that it reads, in name order."""
        return []

    @property
    def attribution(self) -> str:
        return self.credit or f"from {Path(self.source).name}"


class Noise(Source):
    """Its source is one of ``SOURCES``, or an audio file or a folder of them, made absolute."""

    talkers: int = Field(16, ge=1, le=256)
    """How many speak at once in babble."""
    speech: Literal["data", "an4", "synthetic"] = "data"
    """Who speaks in babble: a data directory, AN4's training speakers, or a synthesiser."""

    @field_validator("source")
    @classmethod
    def _find(cls, source: str, info: ValidationInfo) -> str:
        return source if source in SOURCES else found(source, info, "a noise source", SOURCES)

    @property
    def downloads(self) -> bool:
        return self.source in RECORDINGS or (self.source == "babble" and self.speech == "an4")

    def download(self) -> None:
        if recording := RECORDINGS.get(self.source):
            recording.fetch()

    def files(self) -> list[Path]:
        return [] if self.source in SOURCES else recordings_in(Path(self.source))

    @property
    def attribution(self) -> str:
        known = _CREDITS | {"babble": _BABBLE_CREDITS[self.speech]}
        return self.credit or known.get(self.source) or super().attribution


def found(
    source: str,
    info: ValidationInfo,
    kind: str,
    known: Collection[str],
    suffixes: Set[str] = AUDIO_SUFFIXES,
) -> str:
    """The absolute path of a user's file or folder, for a source that is none of ``known``."""
    path = TypeAdapter(UserPath).validate_python(source, context=info.context)
    if not source or not path.exists():
        raise ValueError(
            f"'{source}' is neither {kind} nor a file or folder. {suggest(source, known)}"
        )
    if not recordings_in(path, suffixes):
        raise ValueError(f"{path} holds no audio. {why_no_audio(path)}")
    return str(path)


def source_of(given: str) -> str:
    """A modelled noise may also be given by the name that tables have for it."""
    return next((source for source in MODELLED if given == f"modelled-{source}"), given)


def name_of(source: str, kind: str) -> str:
    """What utt2condition calls a source that was given without a name."""
    if source_of(source) in MODELLED and kind == "noise":
        return f"modelled-{source_of(source)}"
    name = re.sub(r"\W+", "-", Path(source).resolve().stem).strip("-")[:60] or kind
    return f"{name}-{kind}" if name == CLEAN else name


class Distorted(NamedTuple):
    samples: Float32
    """As many as were given."""
    cells: dict[str, object]
    """What the table of mixtures records of it, by column."""


Effect = Callable[[Float32, str], Distorted]
"""Of an utterance's samples and id. Any choice follows from the id; safe in several threads."""


class Distortion(Source):
    """Something done to speech before its channel and its noise."""

    @abstractmethod
    def effect(self, rate: int, stretch: Stretch, seed: int) -> Effect:
        """Read or make whatever it takes, once for a whole set."""

    def material(self, stretch: Stretch) -> set[str]:
        """What it draws on in a stretch. A protocol's trainings and tests may share none."""
        return set()
