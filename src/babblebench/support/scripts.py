"""Scripts whose spaces, if they have any, do not tell where a word ends."""

import functools
from collections.abc import Collection, Iterable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import regex

_KANA = r"\p{Hiragana}\p{Katakana}\u30fc\uff70"
_SOUTH_EAST_ASIAN = r"\p{Line_Break=SA}\p{Tibetan}\p{Javanese}\p{Balinese}"
"""Thai, Lao, Khmer, Burmese and others."""
_SYLLABIC = r"\p{Han}\p{Yi}\p{Bopomofo}"
_BY_CHARACTER = _SYLLABIC + _KANA + _SOUTH_EAST_ASIAN + r"\p{Hangul}"
_WIDE_PUNCTUATION = r"\u3001-\u303f\u30fb\uff01\uff08\uff09\uff0c\uff0e\uff1a\uff1b\uff1f"
_SYLLABLES_A_CHARACTER = {_SYLLABIC: 1, _KANA: 1 / 2, _SOUTH_EAST_ASIAN: 1 / 3}
_LONGEST_WORD = 4
"""In syllables. Few words are longer, and few sentences shorter."""
_PHRASE_SHARE = 0.15


@functools.cache
def unicode_pattern(source: str) -> "regex.Pattern[str]":
    """A regular expression that may name Unicode's properties. ASCII text never needs one."""
    import regex

    return regex.compile(source)


def characters(words: Iterable[str]) -> tuple[str, ...]:
    """Each character of these scripts and of Korean, and each whole word of any other."""
    if _lacks_them(text := " ".join(words)):
        return tuple(text.split())
    single = _BY_CHARACTER + _WIDE_PUNCTUATION
    return tuple(unicode_pattern(rf"[{single}]|[^{single}\s]+").findall(text))


def character_share(words: Iterable[str]) -> float:
    """Of what `characters` gives, the share that is characters and not words."""
    if _lacks_them(text := " ".join(words)):
        return 0.0
    return _count(_BY_CHARACTER, text) / max(len(characters([text])), 1)


def syllables(word: str) -> float:
    """A rough count, and 0 in a script that has spaces."""
    if _lacks_them(word):
        return 0
    return sum(_count(script, word) * size for script, size in _SYLLABLES_A_CHARACTER.items())


def is_phrase(word: str) -> bool:
    """Whether what stands between two spaces is too long to be one word."""
    return syllables(word) > _LONGEST_WORD


def sentences_as_words(vocabulary: Collection[str]) -> str:
    """A message, if much of a vocabulary is whole phrases; or else nothing."""
    phrases = list(filter(is_phrase, vocabulary))
    if len(phrases) <= _PHRASE_SHARE * len(vocabulary):
        return ""
    return (
        f"the transcripts have no spaces between words, so all of '{phrases[0][:40]}' counts as "
        "one word. Put spaces between the words, or make each character a word with "
        "`babblebench import --characters`."
    )


def _lacks_them(text: str) -> bool:
    """A quick look: Thai is the first of these scripts in Unicode."""
    return text.isascii() or max(text) < "\u0e00"


def _count(script: str, text: str) -> int:
    return len(unicode_pattern(f"[{script}]").findall(text))
