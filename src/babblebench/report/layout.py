"""Fitting sheets to a page of any format: how wide they are, where they break, and their notes."""

import math
import textwrap
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from rich.cells import cell_len

from babblebench.report.sheet import Sheet, SheetRow, one_line
from babblebench.scoring.selection import distinct

GAP = 2
"""Between columns. All widths are in characters."""
_WIDE_LABEL, _NARROW_LABEL = 44, 26


class Span(NamedTuple):
    """Neighbouring columns under one heading, or a column alone."""

    group: str
    places: list[int]


def spans(sheet: Sheet) -> list[Span]:
    runs = groupby(enumerate(sheet.columns), key=lambda each: each[1].group or each[0])
    places = ([at for at, _ in run] for _, run in runs)
    return [Span(sheet.columns[own[0]].group, own) for own in places]


def label_width(sheet: Sheet, room: float = math.inf) -> int:
    """Long labels are wrapped, and more so if that fits the sheet into ``room``."""
    longest = max((cell_len(one_line(row.label)) for row in sheet.rows), default=1)
    left = room - sum(width + GAP for width in _widths(sheet, 3))
    return int(min(longest, _WIDE_LABEL, left if left >= _NARROW_LABEL else math.inf))


def column_widths(sheet: Sheet, room: int = 0) -> list[int]:
    """Headings are wrapped to three lines or so, or to fewer if the sheet has ``room`` for that."""
    tries = (_widths(sheet, lines) for lines in (1, 2))
    fitting = (own for own in tries if label_width(sheet) + sum(own) + GAP * len(own) <= room)
    return next(fitting, None) or _widths(sheet, 3)


def _widths(sheet: Sheet, lines: int) -> list[int]:
    def of_heading(text: str) -> int:
        longest = max(map(cell_len, text.split()), default=1)
        return min(max(longest, math.ceil(cell_len(text) / lines)), _WIDE_LABEL // 2)

    widths = [
        max(of_heading(column.label), *(cell_len(row.cells[at].text) for row in sheet.rows), 1)
        for at, column in enumerate(sheet.columns)
    ]
    for group, places in spans(sheet):
        widths[places[0]] += max(0, of_heading(group) - width_of(widths, places))
    return widths


def width_of(widths: Sequence[int], places: Sequence[int]) -> int:
    return sum(widths[at] + GAP for at in places) - GAP


def whole_width(sheet: Sheet) -> int:
    return label_width(sheet) + sum(width + GAP for width in column_widths(sheet))


def wrapped(text: str, width: int) -> list[str]:
    glued = one_line(text).replace(" %", "\0%")
    lines = textwrap.wrap(glued, max(width, 1), break_on_hyphens=False)
    return [line.replace("\0", " ") for line in lines]


def blocks(sheet: Sheet, width: int) -> Iterator[Sheet]:
    """The sheet in parts that are no wider, each with the labels of all its rows."""
    widths, room = column_widths(sheet), width - label_width(sheet, width) - GAP
    parts: list[list[int]] = [[]]
    for _, places in spans(sheet):
        if parts[-1] and not sheet.is_prose and width_of(widths, parts[-1] + places) > room:
            parts.append([])
        parts[-1] += places
    for part in parts:
        rows = [SheetRow(label, [own[at] for at in part]) for label, own in sheet.rows]
        yield replace(sheet, columns=[sheet.columns[at] for at in part], rows=rows)


class Notes:
    """What sheets rest on, and the footnotes that several have. Each stands once, by its number."""

    def __init__(self, sheets: Sequence[Sheet]) -> None:
        uses = Counter(text for sheet in sheets for text in set(sheet.footnotes))
        shared = (text for sheet in sheets for text in sheet.footnotes if uses[text] > 1)
        self.texts = distinct([*filter(None, (t for each in sheets for t in each.basis)), *shared])

    def numbers(self, sheet: Sheet) -> list[int]:
        own = {*sheet.basis, *sheet.footnotes}
        return [number for number, text in enumerate(self.texts, 1) if text in own]

    def below(self, sheet: Sheet) -> list[str]:
        return [*sheet.legend, *(text for text in sheet.footnotes if text not in self.texts)]
