"""CSV files in which text stays text when a spreadsheet opens them."""

import csv
import math
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

_FORMULA = re.compile(r"\s*[=+\-@']|[\t\r]")
_NEGATIVE_NUMBER = re.compile(r"-\d+(\.\d+)?")


def write_csv(path: Path, columns: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """None and NaN are empty cells. Text that would run as a formula gets a leading `'`."""
    with path.open("w", encoding="utf-8", newline="") as stream:
        writer = csv.writer(stream, lineterminator="\n")
        writer.writerow(map(as_cell, columns))
        writer.writerows(map(as_cell, row) for row in rows)


def original_text(cell: str) -> str:
    """The text that ``write_csv`` was given."""
    return cell.removeprefix("'")


def as_cell(value: object) -> object:
    if isinstance(value, str):
        text = value.replace("\r", " ")  # The csv module would leave it unquoted.
        return f"'{text}" if _FORMULA.match(text) and not _NEGATIVE_NUMBER.fullmatch(text) else text
    return None if isinstance(value, float) and math.isnan(value) else value
