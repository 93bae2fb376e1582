"""Case and punctuation, which make two words of one."""

import functools
import re
import unicodedata
from collections.abc import Iterable, Sequence

_TAG = re.compile(r"<[^<>]+>|\[[^\[\]]+\]")
# Dashes and dots, Ethiopic's word space, and a comma or the like with no space after it.
_BETWEEN_WORDS = re.compile(
    r"--+|\.\.+|[\u2013\u2014\u2026\u1361]|(?<=[^\W\d])[,;!?\u060c\u061b\u061f](?=[^\W\d])"
)
_SAME_SIGN = str.maketrans("\u2019\u2010\u2011", "'--")
_SPOKEN = "%&#@"
"""Unicode counts them as punctuation."""
_IN_SPELLING = re.compile(
    r"(?<=l)\u00b7(?=l)"  # Catalan
    r"|(?<=[\u05d0-\u05ea])([\u05be\u05f3\u05f4]|\"(?=[\u05d0-\u05ea]))"  # Hebrew
    r"|[\u0f0b\u0f0c](?=\w)"  # Tibetan, between syllables
    r"|(?<=\w):(?=[^\W\d]{1,4}\b)"  # Finnish and Swedish, before an ending
)
_OPENS = re.compile(r"[^\w']*['\u2018\u201a]\w")
_CLOSES = re.compile(r"['\u2018]\W*$")
_CUT_START = re.compile(r"[^\w']*'[a-z]{1,3}\b")
_CUT_END = re.compile(r"\w'\W*$")
_IRISH_PREFIX = re.compile(r"^([nt])(?=[AEIOUÁÉÍÓÚ][a-záéíóú])")
_UZBEK_SIGN = re.compile(r"(?<=[oOgG])\u2018(?=\w)")
_TURKIC = re.compile("[\u0131\u0130\u011f\u011e]")
_TURKIC_SHARE = 0.15


def plain_words(words: Iterable[str], *, turkic: bool = False) -> tuple[str, ...]:
    """In lower case and without punctuation, yet spelt as their language spells them.

    The signs in "it's", "po'", "x-ray" and "3.14" stay, and so do the brackets of "<unk>".
    """
    parts = [part for word in words for part in _parts(word.translate(_SAME_SIGN))]
    plain, quoted = [], _quoted(parts)
    for at, part in enumerate(parts):
        if word := _plain(part, turkic):
            before = at not in quoted and _CUT_START.match(part)
            after = at not in quoted and _CUT_END.search(part)
            plain.append("'" * bool(before) + word + "'" * bool(after))
    return tuple(plain)


def folded_words(words: Iterable[str], *, turkic: bool = False) -> tuple[str, ...]:
    """For comparing, never for writing: STRASSE and Straße fold alike."""
    return tuple(part for word in words for part in _folded(word, turkic))


def is_turkic(words: Iterable[str]) -> bool:
    """Whether a capital I is the capital of a dotless one, as in Turkish and Azerbaijani."""
    telling = [word for word in set(words) if "i" in word.lower() or _TURKIC.search(word)]
    return sum(bool(_TURKIC.search(word)) for word in telling) > _TURKIC_SHARE * len(telling)


def spelling_variants(words: Iterable[str]) -> list[list[str]]:
    """Each group of words that differ only in case or punctuation, such as One, one and one."""
    distinct = list(dict.fromkeys(words))
    groups: dict[tuple[str, ...], list[str]] = {}
    turkic = is_turkic(distinct)
    for word in distinct:
        groups.setdefault(plain_words([word], turkic=turkic), []).append(word)
    return [sorted(group) for plain, group in groups.items() if plain and len(group) > 1]


def _parts(word: str) -> list[str]:
    return [word] if _TAG.fullmatch(word) else _BETWEEN_WORDS.split(word)


def _quoted(words: Sequence[str]) -> set[int]:
    """The words at which a quotation opens or closes. Any other apostrophe is part of its word."""
    found, opened = set[int](), None
    for at, word in enumerate(words):
        if _OPENS.match(word) and (opened is None or not _CUT_START.match(word)):
            opened = at
        if opened is not None and _CLOSES.search(word):
            found, opened = found | {opened, at}, None
    return found


@functools.lru_cache(maxsize=1 << 16)
def _folded(word: str, turkic: bool) -> tuple[str, ...]:
    plain = (part.casefold() for part in plain_words([word], turkic=turkic))
    return tuple(unicodedata.normalize("NFC", _IN_SPELLING.sub("", p)).strip("'") for p in plain)


@functools.lru_cache(maxsize=1 << 16)
def _plain(word: str, turkic: bool) -> str:
    word = _IRISH_PREFIX.sub(r"\1-", _UZBEK_SIGN.sub("'", word))
    if turkic or _TURKIC.search(word):
        word = word.replace("I", "\u0131")
    # Lowering leaves the dot of a Turkish capital I as a mark of its own.
    word = unicodedata.normalize("NFC", word.lower().replace("i\u0307", "i"))
    if _TAG.fullmatch(word):
        return word

    def stays(at: int, sign: str) -> bool:
        if not unicodedata.category(sign).startswith("P") or sign in _SPOKEN + "'-_/":
            return True
        is_in_number = word[at - 1 : at].isdigit() and word[at + 1 : at + 2].isdigit()
        return is_in_number or bool(_IN_SPELLING.match(word, at))

    return "".join(sign for at, sign in enumerate(word) if stays(at, sign)).strip("'-_/")
