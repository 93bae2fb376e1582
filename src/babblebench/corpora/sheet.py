"""Rows of a CSV or TSV file as spreadsheets save it, under the names of known columns."""

import csv
import re
from collections.abc import Collection, Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from babblebench.errors import InputError
from babblebench.support.text import read_lines

MAX_TITLE_LINES = 50
_DELIMITERS = "\t;,|"
_WORKBOOKS = {".xls", ".xlsx", ".ods", ".numbers"}

Synonyms = Mapping[str, str]
"""For each column the headings that mean it, best first, separated by spaces."""


class Row(NamedTuple):
    line: int
    cells: dict[str, str]


class _Header(NamedTuple):
    line: int
    delimiter: str
    headings: list[str]
    columns: dict[str, int]


def read_sheet(
    path: Path, synonyms: Synonyms, *, required: Collection[str], faults: list[str]
) -> list[Row]:
    """The rows below the first line that names the required columns. Other columns are ignored."""
    if path.suffix.lower() in _WORKBOOKS:
        raise InputError(f"{path}: a workbook. Save the sheet as CSV UTF-8 and name that file.")
    lines = [line for _, line in read_lines(path, compose=False)]
    header = _find_header(path, lines, synonyms, required)
    try:
        records = list(_records(path, lines, header, quoted=True))
    except InputError:
        if header.delimiter != "\t":
            raise
        # Scripts write TSV without quoting, so there a quotation mark is part of the text.
        records = list(_records(path, lines, header, quoted=False))
    rows = []
    for number, cells in records:
        if any(cells[len(header.headings) :]):
            faults.append(
                f"{path}:{number}: has more cells than the heading on line {header.line}. "
                f"Put quotes round a cell that holds {header.delimiter!r}."
            )
        elif any(cells) and _headings(cells) != header.headings:  # Joined lists repeat it.
            named = {name: cells[i] for name, i in header.columns.items() if i < len(cells)}
            rows.append(Row(number, named))
    return rows


def _find_header(
    path: Path, lines: list[str], synonyms: Synonyms, required: Collection[str]
) -> _Header:
    """A title, blank lines and Excel's `sep=;` may come first; the heading shows the delimiter."""
    for number, line in enumerate(lines[:MAX_TITLE_LINES], 1):
        for delimiter in _DELIMITERS if len(line) < csv.field_size_limit() else "":
            headings = _headings(
                next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
            )
            columns = _columns(headings, synonyms)
            if not all(name in columns for name in required):
                continue
            for index in columns.values():
                if headings.count(headings[index]) > 1:
                    raise InputError(
                        f"{path}:{number}: two columns are '{headings[index]}'. Keep one."
                    )
            return _Header(number, delimiter, headings, columns)
    raise InputError(
        f"{path}: no line near the top names the columns {' and '.join(required)}. "
        f"Begin the list with a line like `{','.join(required)}`."
    )


def _headings(cells: list[str]) -> list[str]:
    """`Start time (s)` is `starttime`. Empty cells at the end are no columns."""
    headings = [re.sub(r"[(\[]\s*(s|secs?|seconds|db)\s*[)\]]|[\W_]", "", c.lower()) for c in cells]
    while headings and not headings[-1]:
        headings.pop()
    return headings


def _columns(headings: list[str], synonyms: Synonyms) -> dict[str, int]:
    found = {name: [h for h in known.split() if h in headings] for name, known in synonyms.items()}
    return {name: headings.index(present[0]) for name, present in found.items() if present}


def _records(
    path: Path, lines: list[str], header: _Header, *, quoted: bool
) -> Iterator[tuple[int, list[str]]]:
    """The cells of each row below the heading, and the line it starts on."""
    reader = csv.reader(
        (_unpadded(line, header.delimiter) + "\n" for line in lines[header.line :]),
        delimiter=header.delimiter,
        quoting=csv.QUOTE_MINIMAL if quoted else csv.QUOTE_NONE,
        skipinitialspace=True,
        strict=True,
    )
    number = header.line + 1
    try:
        for cells in reader:
            if any(_swallows_rows(cell, header) for cell in cells):
                raise csv.Error("a quoted cell runs over other rows")
            yield number, [cell.strip() for cell in cells]
            number = header.line + reader.line_num + 1
    except csv.Error as error:
        raise InputError(
            f"{path}:{number}: cannot be split into cells: {error}. Put quotes round the whole "
            'of a cell that holds one, and double those inside: "say ""yes""".'
        ) from None


def _unpadded(line: str, delimiter: str) -> str:
    """Without the spaces after a closing quote, which the csv module refuses."""
    return re.sub(rf'" +(?=[{delimiter}]|$)', '"', line)


def _swallows_rows(cell: str, header: _Header) -> bool:
    """Whether a stray quote was closed by another, further down in the same column."""
    first, newline, rest = cell.partition("\n")
    return bool(newline) and (first + rest).count(header.delimiter) >= len(header.headings) - 1
