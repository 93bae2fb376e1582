"""All that a report says, before it is set in any format."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from babblebench.report.sheet import Column, Sheet, SheetRow, cells
from babblebench.scoring.design import Check
from babblebench.scoring.settings import Paper


@dataclass(frozen=True)
class Provenance:
    seed: int
    versions: Mapping[str, str]
    digests: Mapping[str, str]
    """SHA-256, by what it is of."""
    credits: Sequence[str]


class Answer(NamedTuple):
    lead: str
    points: Sequence[str] = ()
    picture: str = ""
    """The title of the plot that shows it."""


@dataclass(frozen=True)
class Findings:
    title: str
    paper: Paper | None
    answers: Sequence[Answer]
    """They come before all else."""
    scope: str
    """What the verdicts hold for."""
    caveat: str
    """What a reader of any result on this speech must know."""
    data_note: str
    """It goes with each table that is copied out by itself."""
    sheets: Sequence[Sheet]
    abstract: str
    reading: Sequence[str]
    """How to read the verdicts."""
    systems: Mapping[str, str]
    """What each front-end's name stands for."""
    checks: Sequence[Check]
    provenance: Provenance

    @property
    def cautions(self) -> list[str]:
        return [check.finding for check in self.checks if check.status == "caution"]

    @property
    def about_the_data(self) -> list[str]:
        return list(filter(None, dict.fromkeys([self.data_note, self.caveat])))

    @property
    def about_the_paper(self) -> list[str]:
        paper = self.paper
        return list(filter(None, [paper.citation, paper.finds, paper.conditions])) if paper else []

    @property
    def check_sheet(self) -> Sheet:
        rows = [SheetRow(subject, cells(*rest)) for subject, *rest in self.checks]
        columns = [Column("Status"), Column("Finding")]
        return Sheet("Checks of the design", "", columns, rows, is_prose=True)
