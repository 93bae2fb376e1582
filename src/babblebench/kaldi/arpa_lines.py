"""Parsing the n-gram lines of an ARPA file, thousands at a time."""

import math
from pathlib import Path
from typing import NamedTuple

import numpy as np

from babblebench.errors import InputError
from babblebench.support.arrays import Float64, Int32, Int64

NEVER = -99.0
"""What the format writes for the logarithm of zero."""
_CERTAIN = 1e-3
"""Toolkits round the logarithm of a certain event to just above zero."""


class Ngrams(NamedTuple):
    """Those of one order. Probabilities and back-off weights are logarithms to base 10."""

    words: Int32
    """(n-grams, order)."""
    probabilities: Float64
    backoffs: Float64


class Block(NamedTuple):
    path: Path
    first_line: int
    text: bytes


class Vocabulary(dict[bytes, int]):
    """Numbers words as it first sees them."""

    def __missing__(self, word: bytes) -> int:
        self[word] = len(self)
        return self[word]


def parse_block(block: Block, order: int, vocabulary: Vocabulary) -> tuple[Ngrams, Int64]:
    """The n-grams of lines ``probability word ... [backoff]``, and the line that each is on."""
    fields, sizes = np.array(block.text.split(), object), _fields_per_line(block.text)
    lines = np.flatnonzero(sizes)
    sizes, numbers = sizes[lines], block.first_line + lines
    starts = sizes.cumsum() - sizes

    def refuse(row: int, fault: str) -> InputError:
        return InputError(f"{block.path}:{numbers[row]}: {fault}")

    def logarithms(rows: Int64, column: int) -> Float64:
        texts = fields[starts[rows] + column].tolist()
        try:
            values = np.fromiter(map(float, texts), np.float64, len(texts))
        except ValueError:
            values = np.array([_number_or_nan(text) for text in texts])
        if len(bad := np.flatnonzero(~(values <= -NEVER))):
            text = texts[bad[0]].decode()[:40]
            raise refuse(rows[bad[0]], f"{text!r} is not a logarithm. Write it like -1.25.")
        return np.maximum(values, NEVER)

    if len(bad := np.flatnonzero((sizes <= order) | (sizes > order + 2))):
        raise refuse(
            bad[0], f"expected a log probability, {order} word(s) and perhaps a back-off weight."
        )
    probabilities = logarithms(np.arange(len(sizes)), 0)
    if len(bad := np.flatnonzero(probabilities > _CERTAIN)):
        raise refuse(
            bad[0],
            f"the log probability {probabilities[bad[0]]:g} is above zero. Write it as log10 p.",
        )
    backoffs, backing_off = np.zeros(len(sizes)), np.flatnonzero(sizes == order + 2)
    backoffs[backing_off] = logarithms(backing_off, order + 1)
    names = fields[(starts[:, None] + np.arange(1, order + 1)).ravel()].tolist()
    words = np.fromiter(map(vocabulary.__getitem__, names), np.int32, len(names))
    return Ngrams(words.reshape(-1, order), probabilities, backoffs), numbers


def _fields_per_line(text: bytes) -> Int64:
    """Separated by ASCII's blanks, as `bytes.split` has them."""
    codes = np.frombuffer(b"\n" + text + b"\n", np.uint8)
    blank = (codes == ord(" ")) | ((codes >= ord("\t")) & (codes <= ord("\r")))
    before_fields = np.flatnonzero(blank[:-1] & ~blank[1:])
    return np.diff(np.searchsorted(before_fields, np.flatnonzero(codes == ord("\n"))))


def _number_or_nan(text: bytes) -> float:
    try:
        return float(text)
    except ValueError:
        return math.nan
