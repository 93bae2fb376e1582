"""What recognisers and cloud services write as JSON, turned into rows."""

import ast
import json
import re
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from babblebench.corpora.columns import plain_heading, time_role
from babblebench.errors import InputError
from babblebench.steps.score.rows import Row, Source, is_like_an_id, role_of

_START = re.compile(
    r"""\s*(\[\s*)?\{\s*(['"][^\n]*['"]\s*:|\}\s*$)|\s*(\[\s*){1,2}("[^\n]*"\s*[,\]]|\]\s*$)"""
)
_BETWEEN = re.compile(r"[\s,]*")
_HOLDERS = """text transcript transcription displaytext display combinedrecognizedphrases
    combinedphrases transcripts alternatives nbest results result channels segments chunks
    monologues elements supervisions words word content value""".split()
"""The keys under which the words may stand, with the whole before its parts."""
_RANKED = {"alternatives", "nbest", "hypotheses"}
_MAX_DEPTH = 12


def is_json(path: Path, text: str) -> bool:
    """Python's way to print a dict counts too."""
    suffix = Path(path.name.lower().removesuffix(".gz")).suffix
    is_named = suffix in {".json", ".jsonl", ".ndjson"} and text.lstrip()[:1] in ("{", "[")
    return is_named or bool(_START.match(text))


def json_rows(source: Source, text: str) -> list[tuple[int, Row]]:
    values = list(_values(source.path, text))
    records = [
        (line, record)
        for line, value in values
        for record in _records(value, source, is_alone=len(values) == 1)
        if not _is_interim(record)
    ]
    rows = [(line, _row(record, f"{source.path}:{line}")) for line, record in records]
    if not any(role_of(key) == "text" and row[key] is not None for _, row in rows for key in row):
        for (_, row), (_, record) in zip(rows, records, strict=True):
            row.update({} if (words := _spoken(record)) is None else {"text": words})
    return rows


def _values(path: Path, text: str) -> Iterator[tuple[int, Any]]:
    """One value, or many in a row, each on a line or on several."""
    decoder = json.JSONDecoder(parse_int=str, parse_float=str, parse_constant=lambda _: None)
    at, start, line = 0, 0, 1
    while (between := _BETWEEN.match(text, at)) and between.end() < len(text):
        line, start = line + text.count("\n", start, between.end()), between.end()
        try:
            value, at = decoder.raw_decode(text, start)
        except (ValueError, RecursionError) as error:
            at = text.index("\n", start)
            if not isinstance(value := python_literal(text[start:at]), dict | list):
                cause = (
                    f"{getattr(error, 'lineno', line)}: not JSON: {getattr(error, 'msg', error)}"
                )
                raise InputError(f"{path}:{cause}. Is the file whole?") from None
        yield line, value


def python_literal(text: str) -> Any:
    """None if it is none."""
    try:
        with warnings.catch_warnings(action="ignore"):
            return ast.literal_eval(text)
    except (ValueError, TypeError, SyntaxError, RecursionError, MemoryError):
        return None


def _records(value: Any, source: Source, *, is_alone: bool) -> list[dict[Any, Any]]:
    """An object for each utterance, or for each segment of one."""
    if isinstance(value, list):
        items = value if is_alone or not _is_pair(value) else [value]
        return [item if isinstance(item, dict) else _record_of(item) for item in items]
    if not isinstance(value, dict):
        return [{"text": value}]
    if not is_alone or source.is_utterance:
        return [value]
    texts = [each for key, each in value.items() if role_of(str(key)) == "text"]
    if columns := _columns(value) if texts else None:
        return columns
    if not any(isinstance(each, str) for each in texts):
        for key, inner in value.items():
            if key == "utts" or (isinstance(inner, list) and inner and all(map(_is_named, inner))):
                return _records(inner, source, is_alone=True)
    if texts or _spoken(value) is not None:
        return [value]
    return [
        (each if isinstance(each, dict) else {"text": each}) | {"utterance_id": key}
        for key, each in value.items()
    ]


def _record_of(item: Any) -> dict[str, Any]:
    return {"id": item[0], "text": item[1]} if _is_pair(item) else {"text": item}


def _is_pair(item: Any) -> bool:
    """Whether it is `[id, text]`."""
    is_two = isinstance(item, list | tuple) and len(item) == 2 and isinstance(item[0], str)
    return is_two and " " not in item[0] and is_like_an_id(item[0])


def _columns(value: dict[Any, Any]) -> list[dict[Any, Any]] | None:
    """A list for each column, as Hugging Face's datasets give, or a mapping, as pandas does."""
    columns = list(value.values())
    if all(isinstance(each, dict) and each.keys() == columns[0].keys() for each in columns):
        return [{"": at} | {key: each[at] for key, each in value.items()} for at in columns[0]]
    if all(isinstance(each, list) and len(each) == len(columns[0]) for each in columns):
        return [dict(zip(value, row, strict=True)) for row in zip(*columns, strict=True)]
    return None


def _is_named(item: Any) -> bool:
    """Whether it is an utterance. A segment may have an id too, but has a start with it."""
    roles = {role_of(str(key)) for key in item} if isinstance(item, dict) else set()
    return "audio" in roles or ("id" in roles and "start" not in roles)


def _is_interim(record: Any) -> bool:
    """A streaming recogniser's guess, which a later result replaces."""
    if not isinstance(record, dict):
        return False
    is_open = any(record.get(key) is False for key in ("final", "isFinal", "is_final"))
    return is_open or record.get("IsPartial") is True or isinstance(record.get("partial"), str)


def _row(record: dict[Any, Any], place: str) -> Row:
    match record.get("output"):
        case [{"rec_text": _} as best, *_]:  # ESPnet's first version.
            record = record | {key: best.get(key) for key in ("text", "rec_text")}
    row: Row = {}
    for key, value in ((str(key), value) for key, value in record.items()):
        if isinstance(value, dict) and "path" in value:
            row[key] = _spoken(value["path"])
        elif time_role(key) or key in ("timestamp", "timestamps"):
            row[key if time_role(key) else "start"] = str(value)
        elif role_of(key) == "text" and _are_sentences(value) and key not in _RANKED:
            raise InputError(
                f"{place}: '{key}' lists several texts, which may be segments or alternatives. "
                "Join them, or keep the best."
            )
        elif (cell := _spoken(value, key)) is not None or value is None:
            row[key] = cell
    return row


def _are_sentences(value: Any) -> bool:
    is_several = isinstance(value, list) and len(value) > 1
    return is_several and any(isinstance(each, str) and " " in each.strip() for each in value)


def _spoken(value: Any, key: str = "", depth: int = 0) -> str | None:
    """The words in a value, however they are nested. None if it has no place for any."""
    if depth > _MAX_DEPTH or value is None:
        return None
    if isinstance(value, list | tuple):
        items = [item for item in value if not _is_interim(item)]
        items = items[:1] if plain_heading(key) in _RANKED else items
        found = [_spoken(item, key, depth + 1) for item in items]
        return None if set(found) == {None} else " ".join(filter(None, found))
    if not isinstance(value, dict):
        return str(value).strip()
    inner = {plain_heading(str(name)): each for name, each in value.items()}
    if key == "alternatives":  # Google's last result repeats every word, with its speaker.
        inner.pop("words", None)
    parts = (_spoken(inner[name], name, depth + 1) for name in _HOLDERS if name in inner)
    return next((part for part in parts if part is not None), None)
