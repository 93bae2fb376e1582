"""Tables of transcripts, with or without headings, turned into rows."""

import csv
import re
from collections import Counter
from itertools import zip_longest
from pathlib import Path

from babblebench.corpora.sheet import delimited_sheet
from babblebench.errors import InputError, raise_faults
from babblebench.kaldi.sctk import format_of
from babblebench.steps.score.json_rows import python_literal
from babblebench.steps.score.rows import (
    Row,
    Source,
    are_like_ids,
    is_like_an_id,
    role_of,
)
from babblebench.support.messages import warn

Rows = list[tuple[int, Row]]

_ICEFALL = re.compile(r"(\S+):\s+(ref|hyp)=(\[.*\]|.*)")
SHORT_NUMERAL = re.compile(r"\d{1,4}[,.]?")


def table_rows(source: Source, lines: list[str]) -> Rows | None:
    """None if the lines are no table."""
    readers = (_icefall_rows, _headed_rows, _spaced_rows, _headless_rows)
    return next((rows for read in readers if (rows := read(source, lines)) is not None), None)


def _icefall_rows(source: Source, lines: list[str]) -> Rows | None:
    """k2's `id: ref=['ONE']` and `id: hyp=['WON']`."""
    rows: dict[str, tuple[int, Row]] = {}
    for number, line in enumerate(map(str.strip, lines), 1):
        if found := _ICEFALL.fullmatch(line):
            row = rows.setdefault(found[1], (number, {"id": found[1]}))[1]
            if found[2] in row:
                raise InputError(f"{source.path}:{number}: duplicate id '{found[1]}'. Remove one.")
            row[found[2]] = _cell(found[3])
        elif line:
            return None
    return list(rows.values())


def _headed_rows(source: Source, lines: list[str]) -> Rows | None:
    def is_heading(cells: list[str]) -> bool:
        roles = list(filter(None, map(role_of, cells)))
        if source.column is not None:
            return source.column in cells
        if len(cells) == 1:
            return roles == ["text"] and _is_sheet(source.path) and cells[0] == lines[0].strip(' "')
        if _is_sheet(source.path):
            return len(roles) > 1 or (roles == ["text"] and not cells[0])
        # The words of a transcript, between its commas, may happen to be headings too.
        is_first_known = bool(cells) and (not cells[0] or bool(role_of(cells[0])))
        is_named = bool({"id", "audio"} & set(roles)) and " " not in cells[0]
        return len(roles) > 1 and (is_named or (is_first_known and "text" in roles))

    if source.is_utterance and source.path.suffix.lower() == ".txt":
        lines = lines if "\t" in lines[0] else []  # A sentence may be "Start, stop, text".
    if not (sheet := delimited_sheet(source.path, lines, is_heading)):
        return None
    raise_faults(source.path, sheet.faults)
    if twice := [h for h, count in Counter(sheet.headings).items() if count > 1 and role_of(h)]:
        raise InputError(f"{source.path}:{sheet.line}: two columns are '{twice[0]}'. Keep one.")
    empty: Row = dict.fromkeys(sheet.headings, "")
    return [
        (line, empty | dict(zip(sheet.headings, map(_cell, cells), strict=False)))
        for line, cells in sheet.rows
    ]


def _spaced_rows(source: Source, lines: list[str]) -> Rows | None:
    """Under a heading like `id speaker text`, with only spaces between the columns."""
    (_, first), *rest = ((number, line) for number, line in enumerate(lines, 1) if line.strip())
    roles = list(map(role_of, headings := first.split()))
    if source.is_utterance or roles[0] not in ("id", "audio") or roles[-1] != "text":
        return None
    if not are_like_ids([line.split()[0] for _, line in rest]):  # It may be "name the text".
        return None
    cells = ((number, line.split(maxsplit=len(headings) - 1)) for number, line in rest)
    return [(number, dict(zip_longest(headings, row, fillvalue=""))) for number, row in cells]


def _headless_rows(source: Source, lines: list[str]) -> Rows | None:
    """`id,words`, with no heading or with one in words that we do not know."""
    if not _is_sheet(source.path) and format_of(source.path, lines) != "kaldi":
        return None
    filled = [(number, line) for number, line in enumerate(lines, 1) if line.strip()]
    starts = [re.match(r'\s*"?([^\s,;|"]+)"? *([\t,;|])', line) for _, line in filled]
    fitting = [found for found in starts if found and is_like_an_id(found[1])]
    is_sheet = _is_sheet(source.path)
    if 2 * len(fitting) < len(filled) or (source.is_utterance and not is_sheet):
        if is_sheet and any(starts):
            raise _no_headings(source.path)
        return None
    delimiter = Counter(found[2] for found in fitting).most_common(1)[0][0]
    if not is_sheet and delimiter != "\t":  # Kaldi's ids may hold these signs, and so may numbers.
        names = [found[1] for found in fitting]
        if len(set(names)) < len(names) or all(map(SHORT_NUMERAL.fullmatch, names)):
            return None
    try:
        cells = [next(csv.reader([line], delimiter=delimiter)) for _, line in filled]
    except csv.Error:
        return None
    wide = [row for row in cells if sum(bool(cell.strip()) for cell in row) > 2]
    are_columns = 2 * len(wide) > len(cells) and any(" " in c.strip() for row in wide for c in row)
    if delimiter == "\t" and not is_sheet and not are_columns:  # Kaldi takes a tab for a space.
        return None
    if wide or any(cell.strip() for row in cells for cell in row[2:]):
        raise _no_headings(source.path)
    rows: Rows = [
        (number, {"id": row[0].strip(), "text": _cell(" ".join(row[1:]).strip())})
        for (number, _), row in zip(filled, cells, strict=True)
    ]
    if not is_like_an_id(cells[0][0]):
        warn(f"{source.path}:{filled[0][0]}: the line is taken as the headings of ids and words.")
        rows = rows[1:]
    return rows


def _no_headings(path: Path) -> InputError:
    return InputError(
        f"{path}: a table whose columns have no headings that we know. Head them like `id,text`, "
        f"or name the column of words as {path}:COLUMN."
    )


def _is_sheet(path: Path) -> bool:
    return path.name.lower().removesuffix(".gz").endswith((".csv", ".tsv"))


def _cell(text: str) -> str:
    """pandas and k2 print a list of words as Python does."""
    words = python_literal(text) if text.startswith(("['", '["', "[]")) else None
    return " ".join(map(str, words)) if isinstance(words, list) else text
