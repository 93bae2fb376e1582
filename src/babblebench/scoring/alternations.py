"""Choosing, where a transcript allows several wordings, the one with the fewest errors."""

from collections.abc import Callable, Iterable

import numpy as np

from babblebench.errors import InputError
from babblebench.kaldi.alternations import Alternation, Text, wordings_of
from babblebench.scoring.edits import Words
from babblebench.support.arrays import Ints

# Of two wordings with as many errors, sclite takes the one with fewer substitutions.
_GAP, _SUBSTITUTION = 1 << 20, (1 << 20) + 1
_MAX_CELLS = 20_000_000


def resolved(reference: Text, hypothesis: Text) -> tuple[Words, Words]:
    """Plain words. An optional word that is left out is put in front of both, to count as right."""
    first = tuple(word for item in reference for word in wordings_of(item)[0])
    heard, spare = _nearest(hypothesis, first)
    said, missed = _nearest(reference, heard)
    return (*spare, *missed, *said), (*spare, *missed, *heard)


def rewritten(text: Text, rewrite: Callable[[str], str] | None) -> Text:
    """The words between two alternations are rewritten together, and each wording on its own."""
    if rewrite is None:
        return text

    def words_of(words: Iterable[str]) -> Words:
        return tuple(rewrite(" ".join(words)).split())

    result: list[str | Alternation] = []
    words: list[str] = []
    for item in text:
        if isinstance(item, str):
            words.append(item)
        else:
            result += words_of(words) if words else ()
            result.append(item._replace(wordings=tuple(w and words_of(w) for w in item.wordings)))
            words = []
    return (*result, *(words_of(words) if words else ()))


def _nearest(text: Text, other: Words) -> tuple[Words, Words]:
    """The wording nearest to ``other``, and the optional words that it leaves out.

    A backward pass gives the least cost of all that follows each alternation, so that the forward
    pass can settle them one by one.
    """
    words = tuple(item for item in text if isinstance(item, str))
    if len(words) == len(text):
        return words, ()
    if sum(len(wordings_of(item)) for item in text) * len(other) > _MAX_CELLS:
        raise InputError(
            "a transcript with alternations is too long to align. Cut it into segments."
        )
    target = np.array(other, object)
    start: Ints = _GAP * np.arange(len(other) + 1)
    costs, rest = start, []
    for item in reversed(text):
        if not isinstance(item, str):
            rest.append(costs[::-1])
        costs = np.min([_advance(costs, w[::-1], target[::-1]) for w in wordings_of(item)], axis=0)
    costs, chosen, left_out = start, list[str](), list[str]()
    for item in text:
        wordings = wordings_of(item)
        rows, best = [_advance(costs, wording, target) for wording in wordings], 0
        if not isinstance(item, str):
            best = int((np.array(rows) + rest.pop()).min(axis=1).argmin())
            left_out += wordings[0] if item.is_optional and not wordings[best] else ()
        costs = rows[best]
        chosen += wordings[best]
    return tuple(chosen), tuple(left_out)


def _advance(costs: Ints, words: Words, target: np.ndarray) -> Ints:
    """From the cost of reaching each prefix of the target, to that after these words too."""
    gaps = _GAP * np.arange(len(costs))
    for word in words:
        after = costs + _GAP
        after[1:] = np.minimum(after[1:], costs[:-1] + _SUBSTITUTION * (target != word))
        costs = np.minimum.accumulate(after - gaps) + gaps
    return costs
