"""SCTK's ways to allow several wordings: `{ um / uh / @ }`, and `(uh)` for an optional word."""

import math
import re
from collections.abc import Iterable, Sequence
from itertools import chain, product
from typing import NamedTuple

from babblebench.errors import InputError

MAX_WORDINGS, _MAX_WORDS, _MAX_DEPTH = 100, 1000, 5
_INNERMOST = re.compile(r"\{([^{}]*)\}")
_OPTIONAL = re.compile(r"\(([^()]+)\)")
_NOT_WORDS = {"@", "<s>", "</s>"}
"""SCTK's empty word, and the ends of a sentence in Sphinx's transcripts."""


class Alternation(NamedTuple):
    wordings: tuple[tuple[str, ...], ...]
    is_optional: bool = False
    """Of one word, which counts as right when it is left out."""


Text = tuple[str | Alternation, ...]


def parse_text(text: str, place: str) -> Text:
    """Braces that are part of a word and hold no slash, as in `{laugh}`, are only letters."""
    found: list[Alternation] = []

    def items(part: str) -> list[str | Alternation]:
        words = (word for word in part.split() if word not in _NOT_WORDS)
        return [found[int(word[1:])] if word[0] == "\0" else _item(word) for word in words]

    def set_aside(group: re.Match[str]) -> str:
        if "/" not in group[1] and not group[1][:1].isspace():
            return group[0]
        found.append(alternation(map(items, group[1].split("/")), place))
        return f" \0{len(found) - 1} "  # No text file holds this character.

    for _ in range(_MAX_DEPTH if "{" in text else 0):
        text = _INNERMOST.sub(set_aside, text)
    if not {"{", "}"}.isdisjoint(text.split()):
        raise InputError(
            f"{place}: the braces do not match, or are over {_MAX_DEPTH} deep. "
            "Write alternatives as `{ um / uh / @ }`."
        )
    return tuple(items(text))


def alternation(options: Iterable[Sequence[str | Alternation]], place: str) -> Alternation:
    """With any alternations inside it multiplied out."""
    wordings: list[tuple[str, ...]] = []
    for option in options:
        slots = list(map(wordings_of, option))
        words = sum(max(map(len, slot)) for slot in slots)
        if words > _MAX_WORDS or len(wordings) + math.prod(map(len, slots)) > MAX_WORDINGS:
            raise InputError(
                f"{place}: an alternation is over the limit of {MAX_WORDINGS} wordings, or of "
                f"{_MAX_WORDS:,} words. Split it."
            )
        wordings += (tuple(chain.from_iterable(parts)) for parts in product(*slots))
    return Alternation(tuple(wordings))


def wordings_of(item: str | Alternation) -> tuple[tuple[str, ...], ...]:
    return ((item,),) if isinstance(item, str) else item.wordings


def _item(word: str) -> str | Alternation:
    optional = _OPTIONAL.fullmatch(word)
    return Alternation(((optional[1],), ()), is_optional=True) if optional else word
