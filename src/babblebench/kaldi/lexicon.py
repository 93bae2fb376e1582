"""Pronunciation lexicons: Kaldi's lexicon.txt and lexiconp.txt, in the form that we write."""

import math
import re
from collections.abc import Iterable
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from babblebench.errors import InputError, raise_faults
from babblebench.support.text import read_fields, write_lines

EPSILON = "<eps>"
_VARIANT = re.compile(r"(?<=.)\(\d+\)$")
_DISAMBIGUATION = re.compile(r"#\d+")
DECIMAL = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?", re.ASCII)


class Pronunciation(NamedTuple):
    phones: tuple[str, ...]
    probability: float = 1.0


Lexicon = dict[str, list[Pronunciation]]
"""Each word's pronunciations, in the order they were written."""


class LexiconLine(NamedTuple):
    number: int
    word: str
    probability: str | None
    phones: list[str]


def read_lexicon(path: Path) -> Lexicon:
    """What ``write_lexicon`` wrote, as it stands. A user's file goes to ``read_dictionary``."""
    rows = [(n, kept) for n, fields in read_fields(path) if (kept := uncommented(fields))]
    if has_probabilities([fields for _, fields in rows]):
        return lexicon_of(path, (LexiconLine(n, f[0], "".join(f[1:2]), f[2:]) for n, f in rows))
    return lexicon_of(path, (LexiconLine(n, f[0], None, f[1:]) for n, f in rows))


def lexicon_of(path: Path, lines: Iterable[LexiconLine]) -> Lexicon:
    """``word(2)`` is another way to say ``word``."""
    lexicon: Lexicon = {}
    faults = []
    for line in lines:
        try:
            entry = _pronunciation(line)
        except InputError as error:
            faults.append(f"{path}:{line.number}: '{line.word}': {error}")
            continue
        known = lexicon.setdefault(_VARIANT.sub("", line.word), [])
        if all(entry.phones != other.phones for other in known):
            known.append(entry)
    raise_faults(path, faults)
    if not lexicon:
        raise InputError(f"{path}: holds no words. Write a line `word phone phone ...` a word.")
    return lexicon


def write_lexicon(path: Path, lexicon: Lexicon) -> None:
    """Write Kaldi's lexicon.txt, or its lexiconp.txt where some probability is not 1."""
    entries = [(word, entry) for word in sorted(lexicon) for entry in lexicon[word]]
    if all(entry.probability == 1 for _, entry in entries):
        write_lines(path, (" ".join([word, *entry.phones]) for word, entry in entries))
    else:
        write_lines(path, (" ".join([w, repr(e.probability), *e.phones]) for w, e in entries))


def phones_of(lexicon: Lexicon) -> list[str]:
    return sorted({p for entries in lexicon.values() for entry in entries for p in entry.phones})


def is_reserved(symbol: str) -> bool:
    """Whether Kaldi's symbol tables keep the name for themselves."""
    return symbol == EPSILON or (symbol[:1] == "#" and bool(_DISAMBIGUATION.fullmatch(symbol)))


def uncommented(fields: list[str]) -> list[str]:
    # `#HASH-MARK` and `;SEMI-COLON` are words in cmudict, so a comment's mark stands alone.
    if fields[0].startswith((";;", "##")):
        return []
    return list(takewhile(lambda field: field != "#", fields))


def has_probabilities(lines: list[list[str]]) -> bool:
    """Phones may be named by numbers too, but then the later fields are numbers as well."""
    seconds = [fields[1] for fields in lines if len(fields) > 1]
    if any("." in field and DECIMAL.fullmatch(field) for field in seconds):
        return True
    thirds = [fields[2] for fields in lines if len(fields) > 2]
    numbers = all(map(DECIMAL.fullmatch, seconds))
    return numbers and bool(thirds) and not all(map(DECIMAL.fullmatch, thirds))


def _pronunciation(line: LexiconLine) -> Pronunciation:
    if not line.phones:
        raise InputError("has no phones. Write `word phone phone ...`.")
    probability = 1.0
    if (text := line.probability) is not None:
        probability = float(text) if DECIMAL.fullmatch(text) else math.nan
        if not 0 < probability <= 1:
            raise InputError(
                f"'{text}' is not a probability above 0 and at most 1. Correct it, or remove the "
                "column."
            )
    if reserved := next(filter(is_reserved, [line.word, *line.phones]), None):
        raise InputError(f"the name '{reserved}' is reserved for graphs. Rename or remove it.")
    return Pronunciation(tuple(line.phones), probability)
