"""A finished table, ready to be set as text, Markdown, LaTeX or HTML."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from babblebench.report.analyses import Scatter

EMPTY = "-"


class Cell(NamedTuple):
    text: str
    tone: Literal["", "good", "bad"] = ""


class Row(NamedTuple):
    label: str
    cells: Sequence[Cell]
    printed: Sequence[str] = ()


@dataclass(frozen=True)
class Sheet:
    title: str
    caption: str
    """The measure, the unit and n."""
    columns: Sequence[str]
    rows: Sequence[Row]
    footnotes: Sequence[str] = ()
    is_detail: bool = False
    """The page shows it folded."""
    is_prose: bool = False
    """Its cells are sentences, to be wrapped."""
    scatters: Mapping[str, Scatter] = field(default_factory=dict)

    @property
    def has_printed(self) -> bool:
        return any(row.printed for row in self.rows)

    def printed(self, row: Row) -> Sequence[str]:
        """The paper's side of a row."""
        return row.printed or [""] * (len(self.columns) if self.has_printed else 0)

    def body(self) -> list[list[str]]:
        return [[row.label, *(c.text for c in row.cells), *self.printed(row)] for row in self.rows]


def number(value: float, decimals: int, *, sign: bool = False) -> str:
    return f"{value:{'+' if sign else ''}z.{decimals}f}" if math.isfinite(value) else EMPTY


def span(low: float, high: float, decimals: int, *, sign: bool = False) -> str:
    return f"{number(low, decimals, sign=sign)} to {number(high, decimals, sign=sign)}"


def as_printed(figure: float | str | None, decimals: int) -> str:
    return number(figure, decimals) if isinstance(figure, float) else figure or ""
