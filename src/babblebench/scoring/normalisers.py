"""Normalisers: functions from text to text, which make two ways of writing a thing agree."""

import functools
import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import TypeVar

from babblebench.errors import InputError, suggest
from babblebench.support.scripts import unicode_pattern
from babblebench.support.spelling import folded_words
from babblebench.support.text import composed

Rewrite = Callable[[str], str]
Normaliser = str | Rewrite
"""A name, `FILE.py:FUNCTION`, or the function itself."""
N = TypeVar("N", bound=Normaliser)

NAMES = ("plain", "lenient", "english", "digits")
AUTO = "auto"
"""Stands for the one that fits the references."""
CASE = "case or punctuation"

_TAGS = re.compile(
    r"<[^<>]{1,80}>|\[[^\[\]]{1,80}\]:?|\{[^{}]{1,80}\}|\(\s*[^\s()]+(\s+[^\s()]+){0,2}\s*\)"
    r"|\*[^*\d]{1,40}\*|\+\+\w+\+\+|(?<!\S)([%!][A-Za-z]{2,}|>>|(?i:speaker)[_ ]?\d+:)"
    r"|\u3010[^\u3011]{1,20}\u3011|\uff08[^\uff09]{1,8}\uff09|[|\u2047\u2669-\u266c\U0001f300-\U0001faff]"
)
_PIECE_JOINTS = re.compile(r"@@( |$)| ##(?=\w)")
_WORD_START = "\u2581"
"""SentencePiece's."""
_FIRST_MARK = "\u0300"
_OPTIONAL_MARKS = (
    r"[[\p{scx=Arabic}\p{scx=Hebrew}\p{scx=Syriac}]&&\p{Mn}--[\u0300-\u036f]]"  # Vowels
    r"|\u0640"  # Arabic's stretching stroke
    r"|(?<=\p{Cyrillic})[\u0300\u0301]"  # Stress
    r"|(?<=\p{Devanagari})\u093c"  # Nukta
)
# Alef with hamza, Russian's yo, and Hindi's nasal sign are commonly written as the plainer letter.
_PLAINER_LETTER = str.maketrans(
    "\u0622\u0623\u0625\u0671\u0451\u0401\u0901", "\u0627\u0627\u0627\u0627\u0435\u0415\u0902"
)
# Two keyboards' forms of one letter: Persian yeh and kaf, Romanian s and t, and the apostrophe.
_SAME_LETTER = str.maketrans(
    "\u06cc\u06a9\u0219\u0218\u021b\u021a\u02bc", "\u064a\u0643\u015f\u015e\u0163\u0162'"
)
_NOT_OPENAIS = ("kinda", "sorta", "dunno", "cause")
"""The library also rewrites these. OpenAI's normaliser, behind published figures, does not."""
_DIGIT_WORDS = "zero one two three four five six seven eight nine".split()
_HAN_DIGITS = "\u96f6\u4e00\u4e8c\u4e09\u56db\u4e94\u516d\u4e03\u516b\u4e5d"
_DIGITS = {
    **{word: str(n) for words in (_DIGIT_WORDS, _HAN_DIGITS) for n, word in enumerate(words)},
    **{"oh": "0", "o": "0", "nought": "0", "\u3007": "0", "\u5e7a": "1"},
}
_LARGER = (
    "ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen twenty thirty "
    "forty fifty sixty seventy eighty ninety hundred thousand million double triple"
).split()
_NUMBER_WORD = rf"\b(?:{'|'.join([*_DIGIT_WORDS, 'oh', 'o', *_LARGER])})\b"
NUMBER_IN_WORDS = re.compile(
    rf"{_NUMBER_WORD}(?:(?:(?<=hundred) and|(?<=thousand) and)? {_NUMBER_WORD})*", re.IGNORECASE
)
_NUMERAL_OR_REST = re.compile(rf"[\d{_HAN_DIGITS}\u3007\u5e7a]|[^\s\d{_HAN_DIGITS}\u3007\u5e7a]+")
_ONLY_ENGLISH = frozenset(
    "the and that it you with this have not but they she his from what were would there".split()
)
"""Common in English, where they are over a tenth of all words, and rare in other languages."""


def fitting_normaliser(references: Iterable[Sequence[str]]) -> str:
    words = [word for each in references for word in plain(" ".join(each)).split()]
    if sum(word in _DIGITS or word.isdecimal() for word in words) > 0.9 * len(words):
        return "digits"
    is_english = sum(word in _ONLY_ENGLISH for word in words) > 0.05 * len(words)
    return "english" if is_english else "lenient"


def chosen_normaliser(normalise: bool, normaliser: N | None) -> N | str | None:
    if normalise and normaliser is not None:
        raise InputError("`normalise` is short for the normaliser `plain`. Give only one of them.")
    return "plain" if normalise else normaliser


def rewrite_of(normaliser: Normaliser, *, turkic: bool = False) -> Rewrite:
    if callable(normaliser):
        return _checked(normaliser, getattr(normaliser, "__name__", "the normaliser"))
    if normaliser == "plain":
        return functools.partial(plain, turkic=turkic)
    if normaliser == "lenient":
        return functools.partial(lenient, turkic=turkic)
    if normaliser in NAMES:
        return _checked({"english": english, "digits": digits}[normaliser], normaliser)
    file, _, name = normaliser.rpartition(":")
    if not file:
        raise InputError(
            f"there is no normaliser '{normaliser}'. {suggest(normaliser, NAMES)} "
            "Name your own as FILE.py:FUNCTION."
        )
    from babblebench.support.plug_ins import plug_in

    loaded = plug_in(Path(file).expanduser().resolve())
    return _checked(loaded.guarded(loaded.function(name)), normaliser)


def plain(text: str, *, turkic: bool = False) -> str:
    return " ".join(folded_words(text.split(), turkic=turkic))


def lenient(text: str, *, turkic: bool = False) -> str:
    for rewrite in ways_of_writing(turkic=turkic).values():
        text = rewrite(text)
    return text


def english(text: str) -> str:
    """Whisper's, from Radford et al. (2023), appendix C."""
    return _whispers_normaliser()(text)


def digits(text: str) -> str:
    """A word for each digit: `415`, `4-1-5`, `four one five` and `four fifteen` are `4 1 5`."""
    text = NUMBER_IN_WORDS.sub(_in_numerals, lenient(text))
    parts = (_DIGITS.get(part, part) for part in _NUMERAL_OR_REST.findall(text))
    return " ".join(part for part in parts if any(map(str.isalnum, part)))


def ways_of_writing(*, turkic: bool = False) -> dict[str, Rewrite]:
    """What a reader would not call an error, each with the rewriting that removes it, in order."""
    return {
        "direction marks and other invisible characters": _without_invisibles,
        "tags and model tokens": _without_tags,
        "full-width and other compatibility forms": _in_usual_forms,
        "vowel points and other optional marks": _without_optional_marks,
        CASE: functools.partial(plain, turkic=turkic),
        "hyphenation": lambda text: text.replace("-", " "),
    }


def _without_invisibles(text: str) -> str:
    if max(text, default="") < _FIRST_MARK and text.isprintable():
        return text
    return composed(unicode_pattern(r"\p{Default_Ignorable_Code_Point}").sub("", text))


def _without_tags(text: str) -> str:
    if _WORD_START in text:
        text = text.replace(" ", "").replace(_WORD_START, " ")
    return _TAGS.sub(" ", _PIECE_JOINTS.sub("", text))


def _in_usual_forms(text: str) -> str:
    if text.isascii():
        return text
    text = unicodedata.normalize("NFKC", text).translate(_SAME_LETTER)
    # NFKC cuts the vowel am of Thai and Lao in two.
    text = text.replace("\u0e4d\u0e32", "\u0e33").replace("\u0ecd\u0eb2", "\u0eb3")
    return re.sub(r"\d", lambda digit: str(int(digit[0])), text)


def _without_optional_marks(text: str) -> str:
    if max(text, default="") < _FIRST_MARK:
        return text
    return unicode_pattern(f"(?V1){_OPTIONAL_MARKS}").sub("", text).translate(_PLAINER_LETTER)


def _in_numerals(number: re.Match[str]) -> str:
    if all(word in _DIGITS for word in number[0].split()):
        return number[0]
    return english(number[0])


@functools.cache
def _whispers_normaliser() -> Rewrite:
    from whisper_normalizer.english import EnglishTextNormalizer

    normaliser = EnglishTextNormalizer()
    for word in _NOT_OPENAIS:
        normaliser.replacers.pop(rf"\b{word}\b", None)
    rewrite: Rewrite = normaliser
    return rewrite


def _checked(function: Rewrite, name: str) -> Rewrite:
    @functools.lru_cache(maxsize=1 << 16)  # A reference comes again with each system.
    def rewrite(text: str) -> str:
        try:
            result = function(text)
        except InputError:
            raise
        except Exception as error:
            raise InputError(f"{name} fails on {text[:60]!r}: {error!r}.") from error
        if not isinstance(result, str):
            raise InputError(f"{name} returns a {type(result).__name__}. It must return text.")
        return composed(result)

    return rewrite
