"""What a Kaldi data directory says about one utterance."""

from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from babblebench.kaldi.archive import Location

CLEAN = "clean"


class Recording(NamedTuple):
    """A line of wav.scp: a file, or a shell command that prints one."""

    id: str
    path: Path | None = None
    command: str | None = None


class Condition(NamedTuple):
    """Which utterance this is a copy of, and in what noise: a line of utt2condition."""

    source: str
    speaker: str
    noise: str = CLEAN
    snr: float | None = None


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

    @property
    def origin(self) -> Condition:
        """The condition; an utterance that has none is its own clean source."""
        return self.condition or Condition(self.id, self.speaker)
