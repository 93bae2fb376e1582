"""Praat's TextGrid files, long or short, and which of their tiers hold what was said."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from babblebench.errors import InputError, some
from babblebench.support.messages import warn_once

# Praat reads the strings and the free-standing numbers, and passes over all else.
_VALUE = re.compile(
    r'"((?:[^"]|"")*+)"|![^\n]*|(?<![^\s=])([-+]?[0-9]{1,12}(?:\.[0-9]*)?(?:[eE][-+]?[0-9]{1,2})?)(?![^\s!])'
)
_TRANSCRIPT_TIER = re.compile(
    r"(?:(.+) - )?(words?|wrd|ort\w*(-\w+)?|trans\w*|text|utt\w*|sentences?|phrases?|speech)", re.I
)
_OTHER_TIER = re.compile(
    r"(?:.+ - )?(phon\w*|phn|mau|kan(-\w+)?|ipa|segments?|syll?\w*|tones?|breaks?|notes?|"
    r"comments?|misc|gloss|translations?|pos|noises?|events?|silences)",
    re.I,
)


class Interval(NamedTuple):
    start: float
    end: float
    text: str


def is_textgrid(text: str) -> bool:
    return bool(re.match(r'\s*(File\s+type\s*=\s*)?"(ooTextFile|Praat chronological)', text))


def spoken_tiers(text: str, path: Path) -> dict[str, list[Interval]]:
    """The labelled intervals of each speaker.

    A tier named like `words` or `Ann - words` is the transcript. Failing that, each tier is a
    speaker's, as for the Montreal Forced Aligner, unless it is named like `phones` or `notes`.
    """
    tiers = [(name.strip(), intervals) for name, intervals in _tiers(text) if intervals]
    others = [name for name, _ in tiers if _OTHER_TIER.fullmatch(name)]
    if tiers and len(others) == len(tiers):
        raise InputError(f"has no tier of words, only {some(others)}. Name the tier `words`.")
    tiers = [tier for tier in tiers if tier[0] not in others]
    spoken: dict[str, list[Interval]] = {}
    for name, intervals in sorted(tiers, key=lambda tier: "word" not in tier[0].lower()):
        if found := _TRANSCRIPT_TIER.fullmatch(name):
            spoken.setdefault(found[1] or "", intervals)
    if spoken:
        return spoken
    for name, intervals in tiers:
        spoken.setdefault(name, []).extend(intervals)
    if len(spoken) > 1:
        warn_once(
            f"in TextGrids of {path.parent}, the tiers {some(list(spoken))} are taken as speakers. "
            "If only one is the transcript, name it `words`."
        )
    return spoken


def _tiers(text: str) -> Iterator[tuple[str, list[Interval]]]:
    values = _Values(text)
    if "chronological" in values.string() or not values.string().startswith("TextGrid"):
        raise InputError(
            "a Praat file, but no TextGrid in the usual order. Use `Save as text file`."
        )
    values.number(), values.number()
    for _ in range(0 if "<absent>" in text[:300] else int(values.number())):
        is_points, name = values.string() == "TextTier", values.string()
        values.number(), values.number()
        intervals = []
        for _ in range(int(values.number())):
            start = values.number()
            end, said = start if is_points else values.number(), values.string()
            if said.strip() and not is_points:
                intervals.append(Interval(max(start, 0.0), end, said))
        yield name, intervals
    values.require_end()


class _Values:
    def __init__(self, text: str) -> None:
        self._text = text
        self._found = (found for found in _VALUE.finditer(text) if found.lastindex)

    def string(self) -> str:
        return self._next(1, "text in quotes").replace('""', '"')

    def number(self) -> float:
        return float(self._next(2, "a number"))

    def require_end(self) -> None:
        if found := next(self._found, None):
            raise self._damaged(found, "the end")

    def _next(self, group: int, wanted: str) -> str:
        if not (found := next(self._found, None)):
            raise InputError("the TextGrid ends early, so it is truncated. Copy it again.")
        if found.lastindex != group:
            raise self._damaged(found, wanted)
        return found[group]

    def _damaged(self, found: re.Match[str], wanted: str) -> InputError:
        line = self._text.count("\n", 0, found.start()) + 1
        return InputError(
            f"a damaged TextGrid: expected {wanted} on line {line}. Save it from Praat."
        )
