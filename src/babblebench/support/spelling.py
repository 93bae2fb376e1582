"""Case and punctuation, which make two words of one."""

import functools
import re
import unicodedata
from collections.abc import Iterable

_TAG = re.compile(r"<[^<>]+>|\[[^\[\]]+\]")
_BETWEEN_WORDS = re.compile("--+|\\.\\.+|[\u2013\u2014\u2026]")
_SAME_SIGN = str.maketrans("\u2019\u2010\u2011", "'--")
_SPOKEN = "%&#@"
"""Unicode counts them as punctuation."""


def plain_words(words: Iterable[str]) -> tuple[str, ...]:
    """In lower case and without punctuation.

    The signs inside "it's", "x-ray" and "3.14" stay, and so do the brackets of "<unk>".
    """
    return tuple(part for word in words for part in _plain(word))


def spelling_variants(words: Iterable[str]) -> list[list[str]]:
    """Each group of words that differ only in case or punctuation, such as One, one and one."""
    groups: dict[tuple[str, ...], list[str]] = {}
    for word in dict.fromkeys(words):
        groups.setdefault(_plain(word), []).append(word)
    return [sorted(group) for plain, group in groups.items() if plain and len(group) > 1]


@functools.lru_cache(maxsize=1 << 16)
def _plain(word: str) -> tuple[str, ...]:
    # Folding leaves the dot of a Turkish capital I as a mark of its own.
    folded = unicodedata.normalize("NFC", word.casefold().replace("i\u0307", "i"))
    if _TAG.fullmatch(folded):
        return (folded,)
    parts = _BETWEEN_WORDS.split(folded.translate(_SAME_SIGN))
    return tuple(filter(None, map(_unpunctuated, parts)))


def _unpunctuated(word: str) -> str:
    def stays(before: str, sign: str, after: str) -> bool:
        if not unicodedata.category(sign).startswith("P") or sign in _SPOKEN:
            return True
        return sign in "'-_/" or (before.isdigit() and after.isdigit())

    padded = f" {word} "
    return "".join(s for at, s in enumerate(word) if stays(*padded[at : at + 3])).strip("'-_/")
