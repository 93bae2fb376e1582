"""The one face that every kind of recogniser shows to training, tuning and decoding."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple, Protocol

from babblebench.decoding.settings import SearchSettings
from babblebench.support.arrays import Float32

if TYPE_CHECKING:
    from babblebench.kaldi.lexicon import Lexicon

Words = tuple[str, ...]


class Example(NamedTuple):
    """A training utterance. Its features are finite, and (frames, dimensions)."""

    id: str
    words: Words
    features: Float32


@dataclass(frozen=True)
class TrainingJob:
    """What every kind is handed to train on."""

    examples: Iterable[Example]
    """Read from disk as they are asked for, once."""
    words: Collection[str]
    """All that the transcripts have."""
    speakers: Mapping[str, int]
    """By utterance id. A speaker in one noise condition is a speaker of its own."""
    lexicon: "Lexicon"
    """Empty unless the settings say that they need one."""
    seed: int
    threads: int


class Recogniser(Protocol):
    """Its methods are safe to call from several threads."""

    @property
    def input_dimension(self) -> int: ...

    @property
    def adapts(self) -> bool:
        """Whether an utterance's words depend on the other utterances of its speaker."""
        ...

    @property
    def candidates(self) -> list[SearchSettings]:
        """The settings that tuning chooses from."""
        ...

    def recognise(
        self, utterances: Sequence[Float32], weights: Sequence[SearchSettings]
    ) -> Iterable[list[Words]]:
        """For each utterance, its hypothesis at each of ``weights``; no words if it is too short.

        If it adapts, these are all the utterances of one speaker in one noise condition. They are
        read from disk at each access, so go through them again rather than keep them.
        """
        ...
