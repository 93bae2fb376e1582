"""A finished table, ready to be set as text, Markdown, LaTeX or HTML. A cell holds one number."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from babblebench.scoring.analyses.values import Scatter
from babblebench.scoring.comparison import Outcome
from babblebench.scoring.experiment import Learning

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


class Column(NamedTuple):
    label: str
    group: str = ""
    """A heading over it and its like neighbours."""

    @property
    def whole(self) -> str:
        return f"{self.group}: {self.label}" if self.group else self.label


INTERVAL = Column("from", "95 % interval"), Column("to", "95 % interval")


class SheetCell(NamedTuple):
    text: str
    tone: Tone = ""


class SheetRow(NamedTuple):
    label: str
    cells: Sequence[SheetCell]


@dataclass(frozen=True)
class Sheet:
    title: str
    caption: str
    """What its figures are."""
    columns: Sequence[Column]
    rows: Sequence[SheetRow]
    basis: Sequence[str] = ()
    """The speech and the tests that they rest on. A page says each of these once."""
    footnotes: Sequence[str] = ()
    legend: Sequence[str] = ()
    """What the marks in its cells mean."""
    is_detail: bool = False
    """The page shows it folded."""
    is_headline: bool = False
    """A run ends by printing it."""
    is_prose: bool = False
    """Its cells are sentences, to be wrapped."""
    scatters: Mapping[str, Scatter] = field(default_factory=dict)


def cells(*texts: str) -> list[SheetCell]:
    return list(map(SheetCell, texts))


def one_line(text: str) -> str:
    """Without line breaks or control characters, which no format of ours can hold in a cell."""
    return " ".join(_CONTROL.sub(" ", text).split())


def number(value: float, decimals: int, *, sign: bool = False) -> str:
    return f"{value:{'+' if sign else ''}z.{decimals}f}" if math.isfinite(value) else EMPTY


def span(low: float, high: float, decimals: int, *, sign: bool = False) -> str:
    return f"{number(low, decimals, sign=sign)} to {number(high, decimals, sign=sign)}"


def as_printed(figure: float | str | None, decimals: int) -> str:
    return number(figure, decimals) if isinstance(figure, float) else figure or ""
