"""What the steps need of a recogniser that knows its words and searches without a graph."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

from babblebench.support.arrays import Float32

WORD_KINDS = ("discrete", "isolated")
"""Kinds of model that decoding.words trains and loads."""


class Example(NamedTuple):
    """A training utterance. Its features are finite, and (frames, dimensions)."""

    id: str
    words: tuple[str, ...]
    features: Float32


class Recogniser(Protocol):
    @property
    def input_dimension(self) -> int: ...

    def recognise(
        self, utterances: Sequence[Float32], *, insertion_penalty: float = 0.0
    ) -> list[tuple[str, ...]]:
        """The words of each utterance; none where it is too short for any. Thread-safe."""
        ...
