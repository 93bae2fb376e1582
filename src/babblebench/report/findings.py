"""All that a report says, before it is set in any format."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from babblebench.report.sheet import Sheet, SheetCell, SheetRow
from babblebench.report.verdicts import WordedClaim, claim_sheet
from babblebench.scoring.design import Check


@dataclass(frozen=True)
class Provenance:
    seed: int
    versions: Mapping[str, str]
    digests: Mapping[str, str]
    """SHA-256, by what it is of."""
    credits: Sequence[str]


class Answer(NamedTuple):
    lead: str
    points: Sequence[str]


@dataclass(frozen=True)
class Findings:
    title: str
    abstract: str
    caveat: str
    """What a reader of any result on this speech must know."""
    data_note: str
    """Stands above each table, which may be copied out by itself."""
    verdicts: Sequence[WordedClaim]
    method: str
    """How the claims were tested."""
    conclusions: Sequence[str]
    """What stands in for verdicts where there are no claims."""
    scope: str
    """What the verdicts hold for."""
    checks: Sequence[Check]
    sheets: Sequence[Sheet]
    provenance: Provenance
    answers: Sequence[Answer] = ()
    """On enhancers, and on gains under several recognisers. They come before all else."""
    agreement: Sheet | None = None
    """Of STOI and SI-SDR with the errors. It goes with the answers."""

    @property
    def verdicts_and_sheets(self) -> list[Sheet]:
        rows = [SheetRow(subject, list(map(SheetCell, rest))) for subject, *rest in self.checks]
        checks = Sheet("Checks of the design", "", ["Status", "Finding"], rows, is_prose=True)
        claims = [claim_sheet(self.verdicts, self.method)] if self.verdicts else []
        return [*filter(None, [self.agreement]), *claims, *self.sheets, checks]
