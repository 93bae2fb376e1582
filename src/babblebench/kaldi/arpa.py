"""Back-off n-gram language models in the ARPA format, read into arrays."""

import math
import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import numpy as np

from babblebench.errors import InputError, some
from babblebench.support.arrays import Float64, Int32, Int64
from babblebench.support.file_kinds import EMPTY, WEB_PAGE, kind_of_file
from babblebench.support.messages import progress, warn_once
from babblebench.support.text import composed, read_lines

START, END = "<s>", "</s>"
NEVER = -99.0
"""What the format writes for the logarithm of zero."""
MAX_ORDER = 16
MAX_NGRAMS = 200_000_000

_CERTAIN = 1e-3
"""Toolkits round the logarithm of a certain event to just above zero."""
_MAX_PREAMBLE = 100_000
_BLOCK_LINES, _BLOCK_SIZE = 1 << 14, 1 << 22
_COUNT = re.compile(r"ngram(\d{1,3})=(\d{1,18})")
_HEADING = re.compile(r"\s*\\")
_OTHER_SPACE = re.compile(r"[^\S \t\n\r\f\v]")

_Lines = Iterator[tuple[int, str]]


class Ngrams(NamedTuple):
    """Those of one order. Probabilities and back-off weights are logarithms to base 10."""

    words: Int32
    """(n-grams, order)."""
    probabilities: Float64
    backoffs: Float64


class Arpa(NamedTuple):
    words: list[str]
    """By id: those of the unigrams in their order, then any that only longer n-grams have."""
    orders: list[Ngrams]
    """The unigrams, then the bigrams, and so on, each in the order of the file."""


def count_ngrams(path: Path) -> list[int]:
    """How many of each order the header promises."""
    return _read_header(read_lines(path), path, MAX_NGRAMS)[0]


def read_vocabulary(path: Path) -> list[str]:
    """The words of the unigrams, without reading on."""
    return sorted(set(map(composed, _read(path, 1, MAX_NGRAMS).words)) - {START, END})


def read_ngrams(path: Path, limit: int = MAX_NGRAMS) -> Arpa:
    """Read a model, gzipped or not. Whatever stands before the line ``\\data\\`` is a comment.

    As in Kaldi, a word may hold a no-break space. Such spaces separate fields only if the file
    is otherwise faulty, or has words without a unigram.
    """
    return _with_composed_words(_read(path, MAX_ORDER + 1, limit), path)


def _with_composed_words(arpa: Arpa, path: Path) -> Arpa:
    """To Kaldi, `café` composed and decomposed are two words. In our transcripts they are one.

    It gets the probability of both, and is followed by what follows the likelier.
    """
    ids: dict[str, int] = {}
    new = np.array([ids.setdefault(composed(word), len(ids)) for word in arpa.words], np.int32)
    if len(ids) == len(new):
        return Arpa(list(ids), arpa.orders)
    by_chance = np.argsort(-arpa.orders[0].probabilities, kind="stable")
    is_rarer = np.zeros(len(new), bool)
    is_rarer[np.delete(by_chance, np.unique(new[by_chance], return_index=True)[1])] = True
    if twice := [composed(arpa.words[word]) for word in np.flatnonzero(is_rarer)]:
        warn_once(f"{path}: has {some(twice)} in several Unicode forms, which count as one word.")
    orders = []
    for ngrams in arpa.orders:
        kept = ~is_rarer[ngrams.words[:, :-1]].any(axis=1)
        words, logs = ngrams.words[kept], ngrams.probabilities[kept]
        _, first, group = np.unique(new[words], return_index=True, return_inverse=True, axis=0)
        total = np.minimum(np.log10(np.bincount(group, 10**logs)), 0)
        backoff = np.bincount(group, ngrams.backoffs[kept] * ~is_rarer[words[:, -1]])
        order = np.argsort(first)
        orders.append(Ngrams(new[words[first[order]]], total[order], backoff[order].astype(float)))
    return Arpa(list(ids), orders)


def _read(path: Path, highest: int, limit: int) -> Arpa:
    reader = _Reader(path, read_lines(path, compose=False), limit)
    try:
        arpa = reader.read(highest)
    except InputError:
        if reader.saw_other_spaces and (again := _split_at_any_space(path, highest)):
            return again
        raise
    if reader.saw_other_spaces and len(arpa.words) > len(arpa.orders[0].words):
        return _split_at_any_space(path, highest) or arpa
    return arpa


def _split_at_any_space(path: Path, highest: int) -> Arpa | None:
    lines = ((number, " ".join(line.split())) for number, line in read_lines(path, compose=False))
    try:  # A pipe cannot be read again.
        return _Reader(path, lines, MAX_NGRAMS).read(highest) if path.is_file() else None
    except InputError:
        return None


class _Block(NamedTuple):
    path: Path
    first_line: int
    text: bytes


class _Vocabulary(dict[bytes, int]):
    """Numbers words as it first sees them."""

    def __missing__(self, word: bytes) -> int:
        self[word] = len(self)
        return self[word]


class _Reader:
    def __init__(self, path: Path, lines: _Lines, limit: int) -> None:
        self._path, self._lines, self._vocabulary = path, lines, _Vocabulary()
        self._counts, self._number, self._heading = _read_header(lines, path, limit)
        self.saw_other_spaces = False

    def read(self, highest: int) -> Arpa:
        path, orders = self._path, []
        for order, count in enumerate(self._counts[:highest], 1):
            if count and self._heading != f"\\{order}-grams:":
                raise InputError(
                    f"{path}:{self._number}: expected `\\{order}-grams:`. Get the file again."
                )
            orders.append(self._section(order, count))
            if order == 1:
                has_end = END.encode() in self._vocabulary
        if highest > len(self._counts) and self._heading != "\\end\\":
            raise InputError(
                f"{path}:{self._number}: expected `\\end\\`. Does the header list every order?"
            )
        if not has_end:
            raise InputError(f"{path}: has no unigram {END}, so no sentence could end. Add one.")
        return Arpa([word.decode() for word in self._vocabulary], orders)

    def _section(self, order: int, count: int) -> Ngrams:
        path, first, found = self._path, self._number, 0
        parts = [_parse_block(_Block(path, first, b""), order, self._vocabulary)]
        blocks = self._blocks() if self._heading == f"\\{order}-grams:" else ()
        for block in progress(blocks, f"reading {order}-grams", -(-count // _BLOCK_LINES)):
            ngrams, numbers = _parse_block(block, order, self._vocabulary)
            parts.append((ngrams, numbers))
            if (found := found + len(numbers)) > count:
                break
        numbers = np.concatenate([numbers for _, numbers in parts])
        ngrams = Ngrams(*map(np.concatenate, zip(*(ngrams for ngrams, _ in parts), strict=True)))
        del parts
        if (again := _first_repeat(ngrams.words[: count + 1])) is not None:
            names = list(self._vocabulary)
            words = b" ".join(names[word] for word in ngrams.words[again]).decode()
            raise InputError(f"{path}:{numbers[again]}: '{words}' is listed twice. Keep one.")
        if found > count:
            raise InputError(
                f"{path}:{numbers[count]}: the header promises only {count} {order}-grams. "
                "Correct it."
            )
        if found < count:
            raise InputError(
                f"{path}:{first}: the header promises {count} {order}-grams, but {found} follow. "
                "Correct the header, or get the file again."
            )
        return ngrams

    def _blocks(self) -> Iterator[_Block]:
        """The lines up to the next heading."""
        ended = False
        while not ended:
            first, lines, size = self._number + 1, [], 0
            for self._number, line in islice(self._lines, _BLOCK_LINES):  # noqa: B020
                if "\\" in line and _HEADING.match(line):
                    self._heading, ended = line.strip(), True
                    break
                lines.append(line)
                if (size := size + len(line)) > _BLOCK_SIZE:
                    break
            if not (lines or ended):
                raise _truncated(self._path)
            text = "\n".join(lines)
            self.saw_other_spaces |= not text.isascii() and bool(_OTHER_SPACE.search(text))
            yield _Block(self._path, first, text.encode())


def _read_header(lines: _Lines, path: Path, limit: int) -> tuple[list[int], int, str]:
    """The counts, and the line after them with its number."""
    if not any(line.strip() == "\\data\\" for _, line in islice(lines, _MAX_PREAMBLE)):
        if path.is_file() and (kind := kind_of_file(path)) and kind in {EMPTY, WEB_PAGE}:
            raise InputError(f"{path}: {kind.instead_of('an ARPA language model')}")
        raise InputError(f"{path}: has no line `\\data\\`, so it is not an ARPA language model.")
    counts: list[int] = []
    for number, line in lines:
        if not line.strip():
            continue
        if counts and _HEADING.match(line):
            return counts, number, line.strip()
        found = _COUNT.fullmatch("".join(line.split()))
        if not found or int(found[1]) != len(counts) + 1:
            raise InputError(f"{path}:{number}: expected `ngram {len(counts) + 1}=COUNT`.")
        counts.append(int(found[2]))
        if len(counts) > MAX_ORDER or sum(counts) > limit:
            raise InputError(
                f"{path}:{number}: over the limit of order {MAX_ORDER} or {limit:,} "
                "n-grams. Prune the model."
            )
    raise _truncated(path)


def _first_repeat(rows: Int32) -> int | None:
    """The first row that equals an earlier one. Sorting hashes is much faster than sorting rows."""
    hashes: Int64 = np.zeros(len(rows), np.int64)
    for column in rows.T:
        hashes *= 0x2545F4914F6CDD1D
        hashes += column
    ordered = np.sort(hashes)
    shared = ordered[1:][ordered[1:] == ordered[:-1]]
    seen = set()
    for row in np.flatnonzero(np.isin(hashes, shared)) if len(shared) else ():
        if (key := rows[row].tobytes()) in seen:
            return int(row)
        seen.add(key)
    return None


def _truncated(path: Path) -> InputError:
    return InputError(f"{path}: ends before `\\end\\`, so it is truncated. Get it again.")


def _parse_block(block: _Block, order: int, vocabulary: _Vocabulary) -> tuple[Ngrams, Int64]:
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
