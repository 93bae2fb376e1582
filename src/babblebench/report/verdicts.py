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

HOLDS, REVERSED, FAILS = "holds", "reversed", "does not hold"
UNDECIDED, UNTESTED = "no significant difference", "untested"
METHOD = (
    f"Wilcoxon signed-rank test at the {100 * LEVEL:g} % level, with Holm's correction over the "
    "claims of a gain. The difference is in points, with its 95 % bootstrap interval. A claim of "
    "no difference holds if the uncorrected test finds none: its interval says how large a "
    "difference could have been missed."
)


class Verdict(NamedTuple):
    text: str
    claim: Claim
    pairing: Pairing
    system: str = ""
    against: str = ""
    test: Comparison | None = None
    obstacle: str = ""
    """Why there is no test."""

    @property
    def outcome(self) -> str:
        if self.test is None:
            return UNTESTED
        if self.claim.expect == "same":
            return HOLDS if self.test.winner is None else FAILS
        return {None: UNDECIDED, 0: HOLDS, 1: REVERSED}[self.test.winner]

    @property
    def cell(self) -> Cell:
        if self.outcome in {UNDECIDED, UNTESTED}:
            return Cell(self.outcome)
        return Cell(self.outcome, "good" if self.outcome == HOLDS else "bad")

    @property
    def evidence(self) -> str:
        if (test := self.test) is None:
            return f"In this run {self.obstacle}."
        return (
            f"{self.claim.measure.upper()} {number(test.rate_a, 1)} ({self.system}) against "
            f"{number(test.rate_b, 1)} ({self.against}); difference {self.effect}, "
            f"{format_p(test.p_adjusted)}, n = {test.n:,} {self.pairing}s."
        )

    @property
    def effect(self) -> str:
        if (test := self.test) is None:
            return ""
        interval = span(test.low, test.high, 1, sign=True)
        return f"{number(test.difference, 1, sign=True)} ({interval})"


def judge(experiment: Experiment, claims: Sequence[Claim]) -> list[Verdict]:
    verdicts = [verdict for claim in claims for verdict in _repeated(experiment, claim)]
    # A correction would only make it easier for a claim of no difference to hold.
    gains = {at: v.test for at, v in enumerate(verdicts) if v.test and v.claim.expect == "better"}
    for at, test in zip(gains, adjusted(gains.values()), strict=True):
        verdicts[at] = verdicts[at]._replace(test=test)
    return verdicts


def verdict_sheet(verdicts: Sequence[Verdict]) -> Sheet:
    rows = [Row(v.text, [v.cell, Cell(v.evidence)]) for v in verdicts]
    return Sheet("Claims", METHOD, ["Verdict", "Evidence"], rows, is_prose=True)


def _repeated(experiment: Experiment, claim: Claim) -> Iterator[Verdict]:
    found, reasons = contexts(experiment.systems, claim.named_keys), []
    for context in found:
        try:
            yield _verdict(experiment, claim, context)
        except UnmatchedError as error:
            reasons.append(str(error))
    if len(reasons) == len(found):
        warn(f"claim '{claim.text}' is untested: {reasons[0]}.")
        yield Verdict(claim.text, claim, claim.pairing or experiment.pairing, obstacle=reasons[0])


def _verdict(experiment: Experiment, claim: Claim, context: Selection) -> Verdict:
    system, against = (
        experiment.find(
            merged(context, claim.where, side.selection), oracle=side.oracle, pooled=claim.pooled
        )
        for side in (claim.system, claim.against)
    )
    pairing = claim.pairing or experiment.pairing
    test = experiment.pair([system, against], claim.measure, pairing).compare(0, 1)
    return Verdict(titled(claim.text, context), claim, pairing, system.name, against.name, test)
