"""Whether each claim holds, by the paired test."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from babblebench.report.experiment import Experiment
from babblebench.report.selection import UnmatchedError, contexts, merged, titled
from babblebench.report.settings import Claim, Pairing, Selection
from babblebench.report.sheet import Cell, Row, Sheet, number, span
from babblebench.scoring.paired import Comparison, adjusted
from babblebench.scoring.significance import LEVEL, format_p
from babblebench.support.messages import warn

HOLDS, REVERSED, UNDECIDED, FAILS = "holds", "reversed", "no significant difference", "does not hold"
METHOD = (
    f"Wilcoxon signed-rank test at the {100 * LEVEL:g} % level, with Holm's correction over the "
    "claims of a gain. The difference is in points, with its 95 % bootstrap interval. A claim of "
    "no difference holds if the uncorrected test finds none: its interval says how large a "
    "difference could have been missed."
)


class Verdict(NamedTuple):
    text: str
    claim: Claim
    system: str
    against: str
    pairing: Pairing
    test: Comparison

    @property
    def outcome(self) -> str:
        if self.claim.expect == "same":
            return HOLDS if self.test.winner is None else FAILS
        return {None: UNDECIDED, 0: HOLDS, 1: REVERSED}[self.test.winner]

    @property
    def cell(self) -> Cell:
        if self.outcome == UNDECIDED:
            return Cell(self.outcome)
        return Cell(self.outcome, "good" if self.outcome == HOLDS else "bad")

    @property
    def rates(self) -> str:
        return (
            f"{self.claim.measure.upper()} {number(self.test.rate_a, 1)} ({self.system}) against "
            f"{number(self.test.rate_b, 1)} ({self.against})"
        )

    @property
    def evidence(self) -> str:
        test = self.test
        return (
            f"difference {number(test.difference, 1, sign=True)} "
            f"({span(test.low, test.high, 1, sign=True)}), {format_p(test.p_adjusted)}, "
            f"n = {test.n:,} {self.pairing}s"
        )


def judge(experiment: Experiment, claims: Sequence[Claim]) -> list[Verdict]:
    verdicts = [verdict for claim in claims for verdict in _repeated(experiment, claim)]
    # A correction would only make it easier for a claim of no difference to hold.
    gains = iter(adjusted(v.test for v in verdicts if v.claim.expect == "better"))
    return [v._replace(test=next(gains)) if v.claim.expect == "better" else v for v in verdicts]


def verdict_sheet(verdicts: Sequence[Verdict]) -> Sheet:
    rows = [Row(v.text, [v.cell, Cell(f"{v.rates}; {v.evidence}")]) for v in verdicts]
    return Sheet("Claims", METHOD, ["Verdict", "Evidence"], rows, is_prose=True)


def _repeated(experiment: Experiment, claim: Claim) -> Iterator[Verdict]:
    found, reasons = contexts(experiment.systems, claim.named_keys), []
    for context in found:
        try:
            yield _verdict(experiment, claim, context)
        except UnmatchedError as error:
            reasons.append(str(error))
    if len(reasons) == len(found):
        warn(f"claim '{claim.text}' is left out: {reasons[0]}.")


def _verdict(experiment: Experiment, claim: Claim, context: Selection) -> Verdict:
    system, against = (
        experiment.find(
            merged(context, claim.where, side.selection), oracle=side.oracle, pooled=claim.pooled
        )
        for side in (claim.system, claim.against)
    )
    pairing = claim.pairing or experiment.pairing
    test = experiment.pair([system, against], claim.measure, pairing).compare(0, 1)
    return Verdict(titled(claim.text, context), claim, system.name, against.name, pairing, test)
