"""Transcripts in named columns: of a table, or of JSON's objects."""

import re
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Literal, NamedTuple

from babblebench.corpora.columns import SYNONYMS, plain_heading, time_role
from babblebench.errors import InputError, some, suggest
from babblebench.kaldi.sctk import TranscriptFile
from babblebench.support.messages import warn
from babblebench.support.text import composed

Side = Literal["reference", "hypothesis"]
Row = dict[str, str | None]
"""By heading. None is no value at all, where '' is an empty transcript."""

COLOUR = re.compile(r"\x1b\[[\d;]{0,40}m|\0")
"""Left in hypotheses that were saved from a terminal, or padded."""
_WORDS = "(?:text|transcript|transcription|sentence|words|str|output)?s?"
_OF_A_SIDE = {
    "reference": re.compile(
        f"{_WORDS}(?:ref|reference|(?:ground)?truth|gt|gold|target|tgt){_WORDS}"
    ),
    "hypothesis": re.compile(
        f"{_WORDS}(?:hyp|hypo|hypothes[ie]s|pred|predicted|prediction|rec(?=text)|recogni[sz]ed|asr"
        f"|decoded){_WORDS}"
    ),
}
_VAGUE = "words word wrd label prompt annotation utterance output result".split()
_TEXT = [name for name in SYNONYMS["text"].split() if name not in _VAGUE]
_NAMES = {
    "id": [*SYNONYMS["id"].split(), "key", "segmentid", "sampleid", "audioid", "name", "utterance"],
    "audio": [*SYNONYMS["audio"].split(), "audiourl", "url", "uri", "source"],
    "speaker": SYNONYMS["speaker"].split(),
}
_LIKE_AN_ID = re.compile(r"[\d_/\\]|\w[-.]\w")
_JOB_ID = re.compile(r"[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}")
"""A service's name for a request, which no reference has."""


class Source(NamedTuple):
    path: Path
    side: Side
    column: str | None = None
    """As in FILE:COLUMN."""
    is_utterance: bool = False
    """Whether all of it is known to be of one utterance."""


def is_like_an_id(name: str) -> bool:
    return bool(_LIKE_AN_ID.search(name))


def are_like_ids(names: Sequence[str]) -> bool:
    return 2 * sum(map(is_like_an_id, names)) > len(names)


def role_of(heading: str) -> str | None:
    """One of text, id, audio, speaker, start, end and duration."""
    plain = plain_heading(heading)
    if plain in _TEXT or any(names.fullmatch(plain) for names in _OF_A_SIDE.values()):
        return "text"
    named = (role for role, names in (_NAMES | {"text": _VAGUE}).items() if plain in names)
    return next(named, None) or time_role(heading)


def transcripts_in(source: Source, rows: Sequence[tuple[int, Row]]) -> TranscriptFile:
    """Rows are utterances, unless they are the timed segments of one. Each has its line."""
    headings = list(dict.fromkeys(heading for _, row in rows for heading in row))
    if not rows and source.is_utterance:
        return TranscriptFile.of_utterance(source.path, ())
    if not rows:
        return TranscriptFile(source.path, "kaldi")
    if source.is_utterance and "text" not in map(role_of, headings) and not source.column:
        return TranscriptFile(source.path, "kaldi")
    text = _text_column(source, headings)
    headings.remove(text)
    cells = {heading: [row.get(heading) or "" for _, row in rows] for heading in headings}
    named = {role: _column_of(role, cells) for role in _NAMES}
    starts = next((cells[heading] for heading in headings if time_role(heading) == "start"), [])
    words = [None if row.get("missing") == "1" else row.get(text) for _, row in rows]
    texts = [
        None if each is None else tuple(composed(COLOUR.sub("", each)).split()) for each in words
    ]
    if not any(map(role_of, headings[:1])) and not named["id"] and not named["audio"]:
        first = cells[headings[0]] if headings else []
        named["id"] = first if are_like_ids(first) and len(set(first)) == len(first) else []
    are_segments = starts and not named["audio"] and _only_count(named["id"])
    if (source.is_utterance or are_segments) and set(texts) == {None}:
        return TranscriptFile(source.path, "kaldi")
    if source.is_utterance or are_segments:
        return TranscriptFile.of_utterance(source.path, [w for each in texts for w in each or ()])
    keys = _keys(named["id"], named["audio"], starts)
    if len(rows) == 1 and texts[0] is not None and all(map(_JOB_ID.fullmatch, keys)):
        return TranscriptFile.of_utterance(source.path, texts[0])
    found, lines = TranscriptFile(source.path, "kaldi" if keys else "lines"), dict[str, int]()
    for at, key in enumerate(keys or map(str, range(1, len(rows) + 1))):
        place = f"{source.path}:{rows[at][0]}"
        if not key:
            raise InputError(f"{place}: the row has no id. Give it one, or remove it.")
        if lines.setdefault(key, at) != at:
            raise InputError(
                f"{place}: duplicate id '{key}', also on line {rows[lines[key]][0]}. Rename or "
                "remove one."
            )
        if (said := texts[at]) is not None:
            found.texts[key] = said
        elif source.side == "reference":
            raise InputError(f"{place}: '{key}' has no '{text}'. Give it one, or remove the row.")
    found.size = len(rows)
    found.audio = dict(zip(lines, named["audio"], strict=False))
    found.speakers = (
        dict(zip(lines, named["speaker"], strict=False)) if all(named["speaker"]) else {}
    )
    is_certain = source.column or _OF_A_SIDE[source.side].fullmatch(plain_heading(text))
    found.column = None if is_certain else text
    return found


def _text_column(source: Source, headings: Sequence[str]) -> str:
    path, side, asked, _ = source
    if asked is not None:
        if asked not in headings:
            raise InputError(f"{path}: has no column '{asked}'. {suggest(asked, headings)}")
        return asked
    plain = {heading: plain_heading(heading) for heading in headings}
    own, other = (_OF_A_SIDE[name] for name in sorted(_OF_A_SIDE, key=lambda name: name != side))
    general, vague = (
        [heading for name in names for heading in headings if plain[heading] == name]
        for names in (_TEXT, _VAGUE)
    )
    others = [heading for heading in headings if other.fullmatch(plain[heading])]
    found = [h for h in headings if own.fullmatch(plain[h])] or general or others or vague[:1]
    how = f"Name the column of the {side} as {path}:COLUMN."
    if not found or (len(found) > 1 and (side == "hypothesis" or found != general)):
        raise InputError(f"{path}: has the columns {some(headings, shown=12)}. {how}")
    if len(found) > 1 or found == others:
        warn(f"{path}: the column '{found[0]}' is taken as the {side}. If it is not: {how}")
    return found[0]


def _column_of(role: str, cells: dict[str, list[str]]) -> list[str]:
    known = {plain_heading(heading): column for heading, column in cells.items() if any(column)}
    return next((list(map(composed, known[n])) for n in _NAMES[role] if n in known), [])


def _only_count(ids: Sequence[str]) -> bool:
    """Whether they are none, or just number the rows, as Whisper numbers its segments."""
    return any(list(ids) == [str(first + at) for at in range(len(ids))] for first in (0, 1))


def _keys(ids: list[str], audio: list[str], starts: list[str]) -> list[str]:
    """FLEURS and others give one id to all who read a sentence."""
    if ids and (len(set(ids)) == len(ids) or len(set(audio)) < len(ids)):
        return ids
    counts = Counter(audio)
    return [
        f"{name}@{starts[at]}" if starts and counts[name] > 1 else name
        for at, name in enumerate(audio)
    ]
