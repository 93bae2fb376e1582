"""What the steps need of a recogniser that knows its words and searches without a graph."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple, Protocol

from babblebench.decoding.model_files import model_kind
from babblebench.errors import InputError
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


def load_recogniser(folder: Path) -> Recogniser:
    """A `digits`, `discrete` or `isolated` model, ready to recognise."""
    kind = model_kind(folder)
    if kind in WORD_KINDS:
        from babblebench.decoding.words import load

        return load(folder)
    if kind != "digits":
        raise InputError(f"{folder}: a model of kind '{kind}' needs a language model and a graph.")
    from babblebench.decoding.storage import load_model
    from babblebench.decoding.word_loop import WordLoop

    return WordLoop(load_model(folder))
