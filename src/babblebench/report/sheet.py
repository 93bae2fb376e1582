"""A finished table, ready to be set as text, Markdown, LaTeX or HTML."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from babblebench.scoring.analyses.values import Scatter
from babblebench.scoring.comparison import Outcome
from babblebench.scoring.experiment import Learning
from babblebench.scoring.pivot import MeanAndSpread

Tone = Literal["", "good", "bad"]
TONES: dict[Outcome, Tone] = {
    "better": "good",
    "worse": "bad",
    "equivalent": "",
    "inconclusive": "",
}
EMPTY = "-"
MARKS: dict[Learning, tuple[str, str]] = {
    "fitted": ("†", "Fitted to this corpus's training speech."),
    "pretrained": ("‡", "Pretrained on speech from outside this corpus."),
}
"""After a front-end's name, each with its footnote."""
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\ufffe\uffff]")


class SheetCell(NamedTuple):
    text: str
    tone: Tone = ""
    note: str = ""
    """In small print."""

    @property
    def whole(self) -> str:
        return f"{self.text}: {self.note}" if self.note else self.text


class SheetRow(NamedTuple):
    label: str
    cells: Sequence[SheetCell]
    printed: Sequence[str] = ()

    @property
    def pairs(self) -> list[tuple[SheetCell, str]]:
        """Each of our cells, with the paper's figure for it in brackets, or ''."""
        figures = [figure and f"[{figure}]" for figure in self.printed] or [""] * len(self.cells)
        return list(zip(self.cells, figures, strict=True))


@dataclass(frozen=True)
class Sheet:
    title: str
    caption: str
    """The measure, the unit and n."""
    columns: Sequence[str]
    rows: Sequence[SheetRow]
    footnotes: Sequence[str] = ()
    legend: Sequence[str] = ()
    """The footnotes of its MARKS."""
    is_detail: bool = False
    """The page shows it folded."""
    is_headline: bool = False
    """A run ends by printing it."""
    is_matrix: bool = False
    """Of paired tests."""
    is_prose: bool = False
    """Its cells are sentences, to be wrapped."""
    scatters: Mapping[str, Scatter] = field(default_factory=dict)

    @property
    def has_printed(self) -> bool:
        return any(row.printed for row in self.rows)

    @property
    def notes(self) -> list[str]:
        return [*self.legend, *self.footnotes]

    @property
    def explanation(self) -> str:
        return f"{self.caption} In brackets: the paper." if self.has_printed else self.caption


def one_line(text: str) -> str:
    """Without line breaks or control characters, which no format of ours can hold in a cell."""
    return " ".join(_CONTROL.sub(" ", text).split())


def number(value: float, decimals: int, *, sign: bool = False) -> str:
    return f"{value:{'+' if sign else ''}z.{decimals}f}" if math.isfinite(value) else EMPTY


def with_spread(figure: MeanAndSpread, decimals: int) -> str:
    value, spread = (number(each, decimals) for each in figure)
    return value if EMPTY in (value, spread) else f"{value} ± {spread}"


def span(low: float, high: float, decimals: int, *, sign: bool = False) -> str:
    return f"{number(low, decimals, sign=sign)} to {number(high, decimals, sign=sign)}"


def as_printed(figure: float | str | None, decimals: int) -> str:
    return number(figure, decimals) if isinstance(figure, float) else figure or ""
