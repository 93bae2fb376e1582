"""Captions that roll: each cue shows again what the one before it said, and adds to it."""

from collections.abc import Callable
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from babblebench.support.messages import warn

_TOUCHING_SECONDS = 0.1


class Cue(NamedTuple):
    lines: list[list[str]]
    """The words of each."""
    start: float
    end: float
    speaker: str

    @property
    def words(self) -> list[str]:
        return [word for line in self.lines for word in line]


_Repeat = Callable[[Cue, Cue], int]
"""How many of a cue's first words were on the screen before it."""


def unrolled(cues: list[Cue], path: Path) -> list[Cue]:
    """With each word only in the cue that brings it. People repeat themselves too, so a file is
    taken to roll only if many of its cues do.
    """
    pairs = list(pairwise(cues))
    changes = [(a, b) for a, b in pairs if a.words and b.words and not _is_held(a, b)]
    by_line = sum(bool(_repeated_lines(a, b)) for a, b in changes)
    by_word = sum(bool(_repeated_words(a, b)) for a, b in changes)
    flashes = sum(_is_held(a, b) and b.end - b.start < _TOUCHING_SECONDS for a, b in pairs)
    slides = by_word - by_line >= max(2, len(changes) / 3) and by_word > len(changes) / 2
    if slides or by_line + flashes >= max(1, len(changes) / 3):
        warn(f"{path}: its captions roll, so words that a cue only repeats are left out.")
        repeated = _repeated_words if slides else _repeated_lines
        return _in_turn([cues[0], *(_new_part(a, b, repeated) for a, b in pairs)])
    overlaps = sum(_outlasts(a, b) and not a.speaker for a, b in pairs)
    if overlaps and overlaps >= max(0.75 * len(pairs), 2):
        warn(f"{path}: its captions roll, so each cue is taken to end where the next begins.")
        return _in_turn(cues)
    return cues


def _new_part(before: Cue, cue: Cue, repeated: _Repeat) -> Cue:
    count = len(cue.words) if _is_held(before, cue) else repeated(before, cue)
    return cue._replace(lines=[cue.words[count:]])


def _is_held(before: Cue, cue: Cue) -> bool:
    """Whether it only keeps the last lines on the screen, as YouTube's cues of 10 ms do."""
    return bool(cue.lines) and _touch(before, cue) and before.lines[-len(cue.lines) :] == cue.lines


def _repeated_lines(before: Cue, cue: Cue) -> int:
    """Lines move up, and a new one comes below."""
    counts = (n for n in range(len(cue.lines) - 1, 0, -1) if before.lines[-n:] == cue.lines[:n])
    return sum(map(len, cue.lines[: next(counts, 0)]))


def _repeated_words(before: Cue, cue: Cue) -> int:
    """A line grows, or slides on. One word in common is chance, unless it was the whole cue."""
    old, new = before.words, cue.words
    longest = min(len(old), len(new) - 1) if _touch(before, cue) else 0
    count = next((n for n in range(longest, 0, -1) if old[-n:] == new[:n]), 0)
    return count if count > 1 or count == len(old) else _repeated_lines(before, cue)


def _touch(before: Cue, cue: Cue) -> bool:
    return cue.start - before.end <= _TOUCHING_SECONDS


def _outlasts(before: Cue, cue: Cue) -> bool:
    return before.start < cue.start < before.end - _TOUCHING_SECONDS


def _in_turn(cues: list[Cue]) -> list[Cue]:
    """A line stays on the screen while the next is spoken."""
    said = [cue for cue in cues if cue.words]
    return [a._replace(end=b.start) if _outlasts(a, b) else a for a, b in pairwise(said)] + said[
        -1:
    ]
