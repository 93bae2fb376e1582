"""The HMMs of a model's phones, apart from whatever scores its frames."""

from collections.abc import Container, Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np

from babblebench.decoding.tree import NO_PHONE, Tree
from babblebench.kaldi.lexicon import Lexicon, Pronunciation
from babblebench.support.arrays import Floats, Int32

UNKNOWN_WORD = "<unk>"
"""Stands in training for any word without a pronunciation."""
MAX_DWELL = 100
"""Longer stays in a state count as this many frames."""
_MARK_OF_EDGES = {
    (True, False): "_B",
    (False, False): "_I",
    (False, True): "_E",
    (True, True): "_S",
}
MARKS = tuple(_MARK_OF_EDGES.values())
"""Of a phone's place in its word, as Kaldi writes them."""


class Arc(NamedTuple):
    source: int
    target: int
    probability: float


class PhoneHmm(NamedTuple):
    """Entered at state 0 and left by an arc to state ``num_states``, which emits nothing."""

    num_states: int
    arcs: tuple[Arc, ...]
    """Sorted by source, then target. Those of one source sum to 1."""


def hmm_of(arcs: Iterable[tuple[int, int, float]]) -> PhoneHmm:
    """Sort the arcs, and scale each state's to sum to 1."""
    ordered = sorted(arcs)
    totals = [0.0] * (ordered[-1][0] + 1)
    for source, _, weight in ordered:
        totals[source] += weight
    return PhoneHmm(len(totals), tuple(Arc(s, t, weight / totals[s]) for s, t, weight in ordered))


def left_to_right(num_states: int, *, stay: float = 0.6) -> PhoneHmm:
    steps = ((0, stay), (1, 1 - stay))
    return hmm_of((s, s + step, p) for s in range(num_states) for step, p in steps)


def with_shortcuts(topology: PhoneHmm, *, probability: float = 0.2) -> PhoneHmm:
    """Add arcs between the first and last states, so that silence can be brief or can recur."""
    last = topology.num_states - 1
    if last < 2:
        return topology
    kept = [(s, t, p * (1 - probability) if s in (0, last) else p) for s, t, p in topology.arcs]
    return hmm_of([*kept, (0, last, probability), (last, 0, probability)])


class Silence(NamedTuple):
    """Where silence may fall: ``[edge] (word [pause])* [edge]``, each with ``probability``.

    Where the two are the same phone, the last ``[edge]`` is left out, as in Kaldi's lexicons.
    """

    edge: int
    pause: int
    probability: float


class Durations(NamedTuple):
    """A gamma density of the frames spent in a state, for each pdf. A shape of 0 means none.

    ln p(d) = (shape - 1) ln d - d/scale - shape ln(scale) - ln Gamma(shape).
    """

    shapes: Floats
    scales: Floats


@dataclass(frozen=True, eq=False, kw_only=True)
class Hmms:
    """All that graphs and the search need of a model. For digits, a word is a phone."""

    phones: tuple[str, ...]
    """Names by id. Id 0 is `<eps>`, as in Kaldi's phones.txt."""
    topologies: tuple[PhoneHmm, ...]
    """By phone id, with trained probabilities that all contexts share. The first is empty."""
    tree: Tree
    lexicon: Lexicon
    silence: Silence
    durations: Durations | None = None

    @property
    def num_pdfs(self) -> int:
        """How many scores a frame has."""
        return self.tree.num_pdfs

    @cached_property
    def phone_ids(self) -> dict[str, int]:
        return {name: number for number, name in enumerate(self.phones)}

    @cached_property
    def base_phones(self) -> list[str]:
        """By id, each name without its mark of word position."""
        return unmarked_names(self.phones)

    def in_own_phones(self, lexicon: Lexicon, *, whole_words: bool = True) -> Lexicon:
        """With word positions marked, if this model's phones have them."""
        return marked_lexicon(
            lexicon, set(self.base_phones) - set(self.phones), whole_words=whole_words
        )

    @property
    def silence_phones(self) -> list[int]:
        """Those that stand for no known speech sound: silence, and unknown words."""
        unknown = (name for way in self.lexicon.get(UNKNOWN_WORD, ()) for name in way.phones)
        return sorted(
            {self.silence.edge, self.silence.pause, *map(self.phone_ids.__getitem__, unknown)}
        )

    @property
    def silence_pdfs(self) -> Int32:
        """Theirs, which are the same in any context."""
        states = [(p, s) for p in self.silence_phones for s in range(self.topologies[p].num_states)]
        phone, state = np.transpose(states)
        return self.tree.pdfs(NO_PHONE, phone, NO_PHONE, state)


def marked_lexicon(lexicon: Lexicon, markable: Container[str], *, whole_words: bool) -> Lexicon:
    """A part of a word may or may not begin and end one, so it gets a pronunciation for each."""
    edges = [(True, True)] if whole_words else list(product((True, False), repeat=2))

    def marked(way: Pronunciation, begins: bool, ends: bool) -> Pronunciation:
        last = len(way.phones) - 1
        marks = (_MARK_OF_EDGES[begins and at == 0, ends and at == last] for at in range(last + 1))
        phones = (
            p + mark if p in markable else p for p, mark in zip(way.phones, marks, strict=True)
        )
        return way._replace(phones=tuple(phones))

    return {
        word: list(dict.fromkeys(marked(way, *each) for way in ways for each in edges))
        for word, ways in lexicon.items()
    }


def unmarked_names(phones: tuple[str, ...]) -> list[str]:
    """A name has a mark only if all four marks of it are there."""
    known = set(phones)
    return [
        p[:-2] if p[-2:] in MARKS and known >= {p[:-2] + m for m in MARKS} else p for p in phones
    ]
