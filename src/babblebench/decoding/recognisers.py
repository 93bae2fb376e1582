"""The one face that every kind of recogniser shows to training, tuning and decoding."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Generic, NamedTuple, Protocol, TypeVar

from babblebench.decoding.settings import SearchSettings
from babblebench.support.arrays import Float32, Int32

if TYPE_CHECKING:
    from babblebench.kaldi.ctm import Span
    from babblebench.kaldi.lexicon import Lexicon
    from babblebench.support.audio import Audio

Words = tuple[str, ...]


class Example(NamedTuple):
    """A training utterance. Its features are finite, and (frames, dimensions)."""

    id: str
    words: Words
    features: Float32


class AudioExample(NamedTuple):
    """A training utterance of a kind whose input is audio."""

    id: str
    words: Words
    audio: "Audio"


class PhoneTimes(NamedTuple):
    """When each phone of the training speech is spoken. In seconds, so it serves any front-end."""

    path: Path
    """The phones.ctm that `align` wrote."""
    spans: Mapping[str, Sequence["Span"]]
    """By utterance id. A noisy copy has those of its source, and an utterance may have none."""
    frame_shift: float
    """Of the features that are trained on."""


class Labelled(NamedTuple):
    features: Float32
    pdfs: Int32
    """The parent's, one for each of its frames."""


class Supervision(NamedTuple):
    """Speech as a parent has aligned it. An utterance is read from disk at each access."""

    parent: Path
    """Its model."""
    train: Sequence[Labelled]
    dev: Sequence[Labelled]
    """May be empty."""
    rate: float
    """Frames of features to a frame of the parent."""


AnyExample = TypeVar("AnyExample", Example, AudioExample)
Heard = TypeVar("Heard", contravariant=True)


@dataclass(frozen=True)
class TrainingJob(Generic[AnyExample]):
    """What a kind is handed to train on."""

    examples: Iterable[AnyExample]
    """Read from disk as they are asked for, once."""
    words: Collection[str]
    """All that the transcripts have."""
    speakers: Mapping[str, int]
    """By utterance id. A speaker in one noise condition is a speaker of its own."""
    lexicon: "Lexicon"
    """Empty unless the kind needs a language."""
    seed: int
    threads: int
    journal: Path
    """A file that outlives a killed training, for its next attempt."""
    supervision: Supervision | None = None
    """If the kind needs an alignment."""
    alignment: PhoneTimes | None = None
    """If the kind can start from one, and is given one."""


class Recogniser(Protocol[Heard]):
    """It hears features or `Audio`, as its kind declares. Safe to call from several threads."""

    @property
    def adapts(self) -> bool:
        """Whether an utterance's words depend on the other utterances of its speaker."""
        ...

    @property
    def vocabulary(self) -> Collection[str] | None:
        """All the words, morphs or phones that it can write. None if it has no such list."""
        ...

    def recognise(
        self, utterances: Sequence[Heard], weights: Sequence[SearchSettings]
    ) -> Iterable[list[Words]]:
        """For each utterance, its hypothesis at each of ``weights``; no words if it is too short.

        If it adapts, these are all the utterances of one speaker in one noise condition. They are
        read from disk at each access, so go through them again rather than keep them.
        """
        ...


class FeatureRecogniser(Recogniser[Float32], Protocol):
    @property
    def input_dimension(self) -> int: ...
