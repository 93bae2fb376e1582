"""All that a report says, before it is set in any format."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from babblebench.report.sheet import Sheet
from babblebench.report.verdicts import WordedClaim, claim_sheet


@dataclass(frozen=True)
class Provenance:
    seed: int
    versions: Mapping[str, str]
    digests: Mapping[str, str]
    """SHA-256, by what it is of."""
    credits: Sequence[str]


@dataclass(frozen=True)
class Findings:
    title: str
    caveat: str
    """What a reader of any result on this speech must know."""
    data_note: str
    """Stands above each table, which may be copied out by itself."""
    verdicts: Sequence[WordedClaim]
    conclusions: Sequence[str]
    """What stands in for verdicts where there are no claims."""
    sheets: Sequence[Sheet]
    provenance: Provenance

    @property
    def verdicts_and_sheets(self) -> list[Sheet]:
        return [*([claim_sheet(self.verdicts)] if self.verdicts else []), *self.sheets]
