"""What a Kaldi data directory says about one utterance."""

import re
import shlex
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from babblebench.errors import InputError
from babblebench.kaldi.archive import Location

CLEAN = "clean"
MIXED_AUDIO = "babblebench mixed-audio "
"""Begins the command of a recording that is mixed on the fly."""
ONE_CHANNEL = "babblebench audio-channel "
"""Begins the command through which Kaldi hears one channel of several."""
MAX_SECONDS = 300
"""The longest utterance. Aligning one takes time that grows with the square of its length."""

_RESERVED = {"<s>", "</s>", "#0"}
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")


class Recording(NamedTuple):
    """A line of wav.scp: a file, an entry of an archive, or a shell command that prints a file."""

    id: str
    path: Path | None = None
    command: str | None = None
    offset: int | None = None
    """Where the audio starts, if ``path`` is an archive."""
    channel: int | None = None
    """From 0, where a list or table names one."""

    @property
    def entry(self) -> str:
        """As wav.scp has it."""
        if self.channel is not None:
            whole = self._replace(channel=None).entry
            return f"{ONE_CHANNEL}{shlex.quote(whole)} {self.channel + 1} |"
        if self.command:
            return f"{self.command} |"
        return str(self.path) if self.offset is None else f"{self.path}:{self.offset}"

    def on_channel(self, channel: int) -> "Recording":
        """With an id of its own, since wav.scp needs a line for each channel."""
        return self._replace(id=f"{self.id}-ch{channel + 1}", channel=channel)


class Condition(NamedTuple):
    """Which utterance this is a copy of, and in what noise: a line of utt2condition."""

    source: str
    speaker: str
    noise: str = CLEAN
    snr: float | None = None


class BankNoise(NamedTuple):
    """The recording of a bank that an utterance is heard in, as in utt2noise and noise2kind."""

    recording: str
    kind: str = ""


@dataclass(frozen=True, slots=True)
class Utterance:
    id: str
    speaker: str
    words: tuple[str, ...] | None = None
    """None where the directory has no `text`."""
    recording: Recording | None = None
    start: float = 0.0
    end: float | None = None
    """Seconds into the recording; None reads to its end."""
    features: Location | None = None
    gender: str | None = None
    condition: Condition | None = None
    bank_noise: BankNoise | None = None

    @property
    def origin(self) -> Condition:
        """The condition; an utterance that has none is its own clean source."""
        return self.condition or Condition(self.id, self.speaker)

    @property
    def files(self) -> list[Path]:
        """The audio file and the ark that it is read from."""
        sources = (self.recording, self.features)
        return [source.path for source in sources if source and source.path]


def checked_words(words: Iterable[str]) -> tuple[str, ...]:
    """A transcript that Kaldi accepts."""
    transcript = tuple(words)
    if reserved := _RESERVED.intersection(transcript):
        raise InputError(f"'{min(reserved)}' is reserved for language models. Remove it.")
    require_printable("".join(transcript))
    return transcript


def require_printable(text: str) -> None:
    if found := _CONTROL.search(text):
        raise InputError(f"holds the control character U+{ord(found[0]):04X}. Remove it.")
