"""Phones marked with their place in the word, as in Kaldi: begin, inside, end, or single."""

from collections.abc import Container
from itertools import product

from babblebench.kaldi.lexicon import Lexicon, Pronunciation

_MARK_OF_EDGES = {
    (True, False): "_B",
    (False, False): "_I",
    (False, True): "_E",
    (True, True): "_S",
}
MARKS = tuple(_MARK_OF_EDGES.values())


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
