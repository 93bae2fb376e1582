"""The rows of a list: CSV or TSV as spreadsheets save it, or a line of JSON each."""

import csv
import json
import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from babblebench.errors import InputError
from babblebench.support.text import read_lines

MAX_LIST_BYTES = 1 << 30
MAX_TITLE_LINES = 50
MAX_COLUMNS = 1000
_DELIMITERS = "\t;,|"
_SPAN = re.compile("(?i)segment|span|interval|range|times?|timing|timestamps?|offsets")
_WORKBOOKS = {".xls", ".xlsx", ".ods", ".numbers"}


class ListRow(NamedTuple):
    line: int
    cells: list[str]
    """May be fewer than the headings."""


class ListTable(NamedTuple):
    headings: list[str]
    """As written. Empty if no line was taken for them; the rows are then whole lines."""
    line: int
    """Of the headings."""
    rows: list[ListRow]
    faults: list[str]


def read_sheet(path: Path, is_heading: Callable[[list[str]], bool]) -> ListTable:
    """The rows below the first line that ``is_heading``.

    A title, blank lines and Excel's `sep=;` may come first; the heading shows the delimiter.
    """
    if path.suffix.lower() in _WORKBOOKS:
        raise InputError(f"{path}: a workbook. Save the sheet as CSV UTF-8 and name that file.")
    lines = [line for _, line in read_lines(path, compose=False, max_bytes=MAX_LIST_BYTES)]
    filled = [ListRow(n, [line.strip()]) for n, line in enumerate(lines, 1) if line.strip()]
    if not filled:
        raise InputError(f"{path}: is empty. Write or copy it again.")
    if any(re.match(r'\[?\s*\{\s*("|$)|\[$', row.cells[0]) for row in filled[:2]):
        return _json_lines(path, filled)
    return delimited_sheet(path, lines, is_heading) or ListTable([], 0, filled, [])


def delimited_sheet(
    path: Path, lines: list[str], is_heading: Callable[[list[str]], bool]
) -> ListTable | None:
    for number, line in enumerate(lines[:MAX_TITLE_LINES], 1):
        for delimiter in _DELIMITERS if len(line) < csv.field_size_limit() else "":
            cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
            if is_heading(headings := _without_empty_end(cells)):
                return _Delimited(path, lines, number, delimiter, headings).sheet()
    return None


def _without_empty_end(cells: list[str]) -> list[str]:
    kept = [cell.strip() for cell in cells]
    while kept and not kept[-1]:
        kept.pop()
    return kept


class _Delimited(NamedTuple):
    path: Path
    lines: list[str]
    heading_line: int
    delimiter: str
    headings: list[str]

    def sheet(self) -> ListTable:
        try:
            records = list(self._records(quoted=True))
        except InputError:
            if self.delimiter not in "\t|":
                raise
            # Scripts write these without quoting, so there a quotation mark is part of the text.
            records = list(self._records(quoted=False))
        sheet = ListTable(self.headings, self.heading_line, [], [])
        repeated = [heading.lower() for heading in self.headings]  # As joined lists have it.
        for row in records:
            if any(row.cells[len(self.headings) :]):
                sheet.faults.append(
                    f"{self.path}:{row.line}: has more cells than the heading on line "
                    f"{self.heading_line}. Put quotes round a cell that holds {self.delimiter!r}."
                )
            elif any(row.cells) and [c.lower() for c in row.cells[: len(repeated)]] != repeated:
                sheet.rows.append(row)
        return sheet

    def _records(self, *, quoted: bool) -> Iterator[ListRow]:
        # The csv module refuses spaces after a closing quote.
        padding = re.compile(rf'" +(?=[{self.delimiter}]|$)')
        reader = csv.reader(
            (padding.sub('"', line) + "\n" for line in self.lines[self.heading_line :]),
            delimiter=self.delimiter,
            quoting=csv.QUOTE_MINIMAL if quoted else csv.QUOTE_NONE,
            skipinitialspace=True,
            strict=True,
        )
        number = self.heading_line + 1
        try:
            for cells in reader:
                if any(self._swallows_rows(cell) for cell in cells if "\n" in cell):
                    raise csv.Error("a quoted cell runs over other rows")
                yield ListRow(number, [cell.strip() for cell in cells])
                number = self.heading_line + reader.line_num + 1
        except csv.Error as error:
            raise InputError(
                f"{self.path}:{number}: cannot be split into cells: {error}. Put quotes round the "
                'whole of a cell that holds one, and double those inside: "say ""yes""".'
            ) from None

    def _swallows_rows(self, cell: str) -> bool:
        """Whether a stray quote was closed by another, further down in the same column."""
        return cell.count(self.delimiter) >= len(self.headings) - 1


def _json_lines(path: Path, lines: list[ListRow]) -> ListTable:
    """A manifest as NeMo and Hugging Face have them. Its keys are the headings."""
    keys: dict[str, None] = {}
    records = []
    for number, (line,) in lines:
        try:
            record = json.loads(line, parse_int=str, parse_float=str, parse_constant=str)
        except (ValueError, RecursionError):
            record = None
        if not isinstance(record, dict):
            raise InputError(
                f"{path}:{number}: not a whole JSON object. Write one for each utterance, on a "
                'line of its own: {"audio": "a.wav", "text": "one two"}'
            )
        record = _flat(record)
        keys |= dict.fromkeys(record)
        if len(keys) > MAX_COLUMNS:
            raise InputError(f"{path}:{number}: over the limit of {MAX_COLUMNS:,} different keys.")
        records.append((number, record))
    rows = [ListRow(n, [_cell(record.get(key)) for key in keys]) for n, record in records]
    return ListTable(list(keys), lines[0].line, rows, [])


def _flat(record: dict[str, object], depth: int = 3) -> dict[str, object]:
    """With keys like `audio.start` last. An object stands for its `path`, as in Hugging Face's."""
    own: dict[str, object] = {}
    nested: dict[str, object] = {}
    for key, value in record.items():
        if _SPAN.fullmatch(key) and isinstance(value, list) and _is_pair(value):
            value = dict(zip(("start", "end"), value, strict=True))
        if not isinstance(value, dict) or not depth:
            own[key] = value
            continue
        inner = _flat(value, depth - 1)
        if "path" in inner:
            own[key] = inner.pop("path")
        nested |= {f"{key}.{name}": each for name, each in inner.items()}
    return own | nested


def _is_pair(values: list[object]) -> bool:
    return len(values) == 2 and not any(isinstance(each, list | dict) for each in values)


def _cell(value: object) -> str:
    """Some manifests list a transcript's words."""
    if isinstance(value, list) and all(isinstance(word, str) for word in value):
        value = " ".join(value)
    return "" if value is None else str(value).strip()
