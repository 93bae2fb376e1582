"""An n-gram model as dictionaries: easy to estimate, prune and compose, if it is small."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from babblebench.kaldi.arpa import END, START, Arpa, read_ngrams
from babblebench.support.text import write_lines

MAX_LISTED = 20_000_000
"""Each n-gram takes some 300 bytes in this form."""

Words = tuple[str, ...]


class Ngram(NamedTuple):
    """Both are logarithms to base 10."""

    probability: float
    backoff: float = 0.0


@dataclass(frozen=True)
class NgramModel:
    orders: list[dict[Words, Ngram]]
    """The unigrams, then the bigrams, and so on."""

    @property
    def vocabulary(self) -> list[str]:
        return sorted(word for (word,) in self.orders[0] if word not in {START, END})

    def log10_probability(self, history: Words, word: str) -> float:
        """p(w | h) if the n-gram is listed, else backoff(h) p(w | h without its first word)."""
        history = history[max(len(history) - len(self.orders) + 1, 0) :]
        total = 0.0
        while (found := self.orders[len(history)].get((*history, word))) is None:
            if not history:
                return -math.inf
            if context := self.orders[len(history) - 1].get(history):
                total += context.backoff
            history = history[1:]
        return total + found.probability


def read_arpa(path: Path) -> NgramModel:
    return as_dictionaries(read_ngrams(path, MAX_LISTED))


def as_dictionaries(arpa: Arpa) -> NgramModel:
    names, orders = arpa
    listed = (zip(*(part.tolist() for part in ngrams), strict=True) for ngrams in orders)
    return NgramModel(
        [{tuple(names[w] for w in ids): Ngram(p, b) for ids, p, b in rows} for rows in listed]
    )


def write_arpa(path: Path, model: NgramModel) -> None:
    write_lines(path, _lines_of(model))


def _lines_of(model: NgramModel) -> Iterator[str]:
    yield "\\data\\"
    for order, ngrams in enumerate(model.orders, 1):
        yield f"ngram {order}={len(ngrams)}"
    for order, ngrams in enumerate(model.orders, 1):
        yield f"\n\\{order}-grams:"
        for words, (probability, backoff) in sorted(ngrams.items()):
            yield f"{probability:.7g}\t{' '.join(words)}" + (f"\t{backoff:.7g}" if backoff else "")
    yield "\n\\end\\"
