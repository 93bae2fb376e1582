"""Word, letter and character errors by minimum edit distance, through jiwer."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice, zip_longest
from typing import Any, NamedTuple, Self

import jiwer

from babblebench.support.scripts import characters

_BATCH = 2000

Words = tuple[str, ...]


class Edits(NamedTuple):
    """What it takes to turn a reference of ``length`` tokens into the hypothesis."""

    length: int = 0
    insertions: int = 0
    deletions: int = 0
    substitutions: int = 0

    @classmethod
    def total(cls, parts: Iterable["Edits"]) -> Self:
        return cls(*map(sum, zip(*parts, strict=True)))

    @property
    def errors(self) -> int:
        return self.insertions + self.deletions + self.substitutions

    @property
    def rate(self) -> float | None:
        """Errors a hundred reference tokens; None for an empty reference."""
        return 100 * self.errors / self.length if self.length else None


class AlignedWord(NamedTuple):
    """One column of an alignment. The empty side of an insertion or deletion is ''."""

    said: str
    heard: str


def word_edits(reference: Words, hypothesis: Words) -> Edits:
    return _edits(jiwer.process_words, reference, hypothesis)


def letter_edits(reference: Words, hypothesis: Words) -> Edits:
    """The one space between two words is a letter, in the distance and the length alike."""
    return _edits(jiwer.process_characters, " ".join(reference), " ".join(hypothesis))


def character_edits(reference: Words, hypothesis: Words) -> Edits:
    """Spaces count for nothing, and a Latin word among Chinese characters counts as one."""
    return word_edits(characters(reference), characters(hypothesis))


def align_words(pairs: Iterable[tuple[str, str]]) -> Iterator[list[AlignedWord]]:
    """Of each reference and hypothesis, given as text."""
    remaining = iter(pairs)
    while batch := list(islice(remaining, _BATCH)):
        references, hypotheses = (
            [text.split() for text in side] for side in zip(*batch, strict=True)
        )
        found = jiwer.process_words(references, hypotheses, _unchanged, _unchanged)
        for said, heard, chunks in zip(references, hypotheses, found.alignments, strict=True):
            yield [
                AlignedWord(*pair)
                for chunk in chunks
                for pair in zip_longest(
                    said[chunk.ref_start_idx : chunk.ref_end_idx],
                    heard[chunk.hyp_start_idx : chunk.hyp_end_idx],
                    fillvalue="",
                )
            ]


def _edits(
    process: Callable[..., Any], reference: Sequence[str], hypothesis: Sequence[str]
) -> Edits:
    if reference == hypothesis:
        return Edits(len(reference))
    found = process([list(reference)], [list(hypothesis)], _unchanged, _unchanged)
    return Edits(len(reference), found.insertions, found.deletions, found.substitutions)


def _unchanged(sentences: list[list[str]]) -> list[list[str]]:
    """The tokens are split already, so jiwer's transforms have nothing to do."""
    return sentences
