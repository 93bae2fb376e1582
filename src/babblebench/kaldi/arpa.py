"""Back-off n-gram language models in the ARPA format."""

import math
import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from babblebench.errors import InputError
from babblebench.support.text import read_fields, write_lines

START, END = "<s>", "</s>"
NEVER = -99.0
"""What the format writes for the logarithm of zero."""
MAX_ORDER = 16
MAX_NGRAMS = 20_000_000

_COUNT = re.compile(r"ngram(\d{1,3})=(\d{1,18})")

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
    """Read a model, gzipped or not. Whatever stands before the line ``\\data\\`` is a comment."""
    lines = read_fields(path)
    if not any(fields == ["\\data\\"] for _, fields in lines):
        raise InputError(f"{path}: has no line `\\data\\`, so it is not an ARPA language model.")
    counts, number, fields = _read_counts(lines, path)
    orders: list[dict[Words, Ngram]] = []
    for order, count in enumerate(counts, 1):
        heading, ngrams = f"\\{order}-grams:", dict[Words, Ngram]()
        if fields == [heading]:
            first = number
            number, fields = _read_section(lines, path, order, count, ngrams)
            if len(ngrams) != count:
                raise InputError(
                    f"{path}:{first}: the header promises {count} {order}-grams, but "
                    f"{len(ngrams)} follow. Correct the header, or get the file again."
                )
        elif count:
            raise InputError(f"{path}:{number}: expected `{heading}`. Get the file again.")
        orders.append(ngrams)
    if fields != ["\\end\\"]:
        raise InputError(f"{path}:{number}: expected `\\end\\`. Does the header list every order?")
    if (END,) not in orders[0]:
        raise InputError(f"{path}: has no unigram {END}, so no sentence could end. Add one.")
    return NgramModel(orders)


def write_arpa(path: Path, model: NgramModel) -> None:
    write_lines(path, _lines_of(model))


_Lines = Iterator[tuple[int, list[str]]]


def _read_counts(lines: _Lines, path: Path) -> tuple[list[int], int, list[str]]:
    """The header's counts, and the line after them."""
    counts: list[int] = []
    for number, fields in lines:
        if counts and fields[0].startswith("\\"):
            return counts, number, fields
        found = _COUNT.fullmatch("".join(fields))
        if not found or int(found[1]) != len(counts) + 1:
            raise InputError(f"{path}:{number}: expected `ngram {len(counts) + 1}=COUNT`.")
        counts.append(int(found[2]))
        if len(counts) > MAX_ORDER or sum(counts) > MAX_NGRAMS:
            raise InputError(
                f"{path}:{number}: over the limit of order {MAX_ORDER} or {MAX_NGRAMS:,} "
                "n-grams. Prune the model."
            )
    raise _truncated(path)


def _read_section(
    lines: _Lines, path: Path, order: int, count: int, ngrams: dict[Words, Ngram]
) -> tuple[int, list[str]]:
    """Fill ``ngrams``, and return the line after them."""
    for number, fields in lines:
        if fields[0].startswith("\\"):
            return number, fields
        try:
            words, ngram = _parse_ngram(fields, order)
            if words in ngrams:
                raise InputError(f"'{' '.join(words)}' is listed twice. Keep one.")
            if len(ngrams) == count:
                raise InputError(f"the header promises only {count} {order}-grams. Correct it.")
        except InputError as error:
            raise InputError(f"{path}:{number}: {error}") from None
        ngrams[words] = ngram
    raise _truncated(path)


def _parse_ngram(fields: list[str], order: int) -> tuple[Words, Ngram]:
    if not order < len(fields) <= order + 2:
        raise InputError(
            f"expected a log probability, {order} word(s) and perhaps a back-off weight."
        )
    ngram = Ngram(*map(_logarithm, fields[:: order + 1]))
    if ngram.probability > 1e-3:  # Toolkits round a certain event to just above zero.
        raise InputError(f"the log probability {fields[0]} is above zero. Write it as log10 p.")
    return tuple(map(sys.intern, fields[1 : order + 1])), ngram


def _logarithm(text: str) -> float:
    try:
        if (value := float(text)) <= -NEVER:
            return max(value, NEVER)
    except ValueError:
        pass
    raise InputError(f"'{text}' is not a logarithm. Write it like -1.25.")


def _truncated(path: Path) -> InputError:
    return InputError(f"{path}: ends before `\\end\\`, so it is truncated. Get it again.")


def _lines_of(model: NgramModel) -> Iterator[str]:
    yield "\\data\\"
    for order, ngrams in enumerate(model.orders, 1):
        yield f"ngram {order}={len(ngrams)}"
    for order, ngrams in enumerate(model.orders, 1):
        yield f"\n\\{order}-grams:"
        for words, (probability, backoff) in sorted(ngrams.items()):
            yield f"{probability:.7g}\t{' '.join(words)}" + (f"\t{backoff:.7g}" if backoff else "")
    yield "\n\\end\\"
