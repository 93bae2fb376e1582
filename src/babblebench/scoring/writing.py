"""Errors that a reader would not call errors, since they come from a way of writing."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from itertools import groupby

from babblebench.kaldi.alternations import Text
from babblebench.scoring.alternations import resolved, rewritten
from babblebench.scoring.edits import Edits, Words, align_words, character_edits
from babblebench.scoring.normalisers import CASE, NUMBER_IN_WORDS, Rewrite, rewrite_of
from babblebench.support.scripts import characters

_NUMERALS = "numerals"
_NUMERAL = re.compile(r"(?<!\w)\d")

Count = Callable[[Words, Words], Edits]


def excuses(
    texts: tuple[Text, Text], count: Count, ways: Mapping[str, Rewrite], normaliser: Rewrite | None
) -> Counter[str]:
    """How many errors of a reference and its hypothesis come from each way of writing."""

    def as_scored() -> tuple[Words, Words]:
        return resolved(*(rewritten(text, normaliser) for text in texts))

    found, errors = Counter[str](), count(*as_scored()).errors
    for name, rewrite in ways.items():
        if not errors:
            return found
        before, texts = texts, (rewritten(texts[0], rewrite), rewritten(texts[1], rewrite))
        if texts != before and (left := count(*as_scored()).errors) < errors:
            found[name], errors = errors - left, left
    said, heard = as_scored()
    if errors and _NUMERAL.search(" ".join(characters(said + heard))):
        if count is character_edits:
            said, heard = characters(said), characters(heard)
        left = min(count(*pair).errors for pair in _with_numbers_alike(said, heard))
        found[_NUMERALS] = errors - left
    return +found


def account_of(excused: Counter[str], token: str) -> str:
    """For a warning: the causes with their sizes, and the remedy."""
    sizes = [
        f"{name} cause{'s' * (not name.endswith('s'))} {'up to ' * (name == _NUMERALS)}{size:,}"
        for name, size in excused.most_common()
    ]
    sizes[0] += f" of the {token} errors"
    causes = excused.keys() - {_NUMERALS}
    remedies = []
    if causes:
        flag = "--normalise" if causes == {CASE} else "--normaliser lenient"
        remedies.append(f"To ignore those, give {flag}")
    if _NUMERALS in excused:
        remedies.append("For numerals, --normaliser takes english, digits, or your own function")
    in_python = "normalise=True" if excused.keys() == {CASE} else "normaliser="
    return f"{'; '.join(sizes)}. {'. '.join(remedies)} (in Python, {in_python})."


def _with_numbers_alike(said: Words, heard: Words) -> Iterator[tuple[Words, Words]]:
    """We can read English numbers. In other languages, words facing a numeral may well say it."""
    as_digits = rewrite_of("digits")
    texts = (" ".join(said), " ".join(heard))
    yield tuple(as_digits(texts[0]).split()), tuple(as_digits(texts[1]).split())
    mended: list[str] = []
    for _, stretch in groupby(next(align_words([texts])), lambda word: word.said == word.heard):
        right, found = (" ".join(side).strip() for side in zip(*stretch, strict=True))
        has_numeral = [_NUMERAL.search(" ".join(characters([side]))) for side in (right, found)]
        is_unread = right and found and not NUMBER_IN_WORDS.search(f"{right} {found}")
        mended += (right if is_unread and has_numeral.count(None) == 1 else found).split()
    yield said, tuple(mended)
