"""Whether each of a recipe's claims holds; and, for a recipe with none, which system is best."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from babblebench.scoring.experiment import Experiment, Family
from babblebench.scoring.paired import Comparison, adjusted
from babblebench.scoring.selection import UnmatchedError, contexts, merged, titled
from babblebench.scoring.settings import Claim, Pairing, Selection
from babblebench.support.messages import warn

HOLDS, REVERSED, FAILS = "holds", "reversed", "does not hold"
UNDECIDED, UNTESTED = "no significant difference", "untested"


class JudgedClaim(NamedTuple):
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


class Conclusion(NamedTuple):
    """The system with the fewest errors overall, in one training and language."""

    context: Selection
    family: Family
    best: int
    unbeaten: list[int]
    """The others that it is not significantly better than."""


def conclude(experiment: Experiment) -> Iterator[Conclusion]:
    for context in experiment.contexts:
        family = experiment.family(experiment.find_all(context), "wer")
        best, *others = family.paired.rates.argsort(kind="stable").tolist()
        unbeaten = [at for at in others if family.between(best, at).winner is None]
        yield Conclusion(context, family, best, unbeaten)


def judge(experiment: Experiment, claims: Sequence[Claim]) -> list[JudgedClaim]:
    verdicts = [verdict for claim in claims for verdict in _repeated(experiment, claim)]
    # A correction would only make it easier for a claim of no difference to hold.
    gains = {at: v.test for at, v in enumerate(verdicts) if v.test and v.claim.expect == "better"}
    for at, test in zip(gains, adjusted(gains.values()), strict=True):
        verdicts[at] = verdicts[at]._replace(test=test)
    return verdicts


def _repeated(experiment: Experiment, claim: Claim) -> Iterator[JudgedClaim]:
    found, reasons = contexts(experiment.systems, claim.named_keys), []
    for context in found:
        try:
            yield _verdict(experiment, claim, context)
        except UnmatchedError as error:
            reasons.append(str(error))
    if len(reasons) == len(found):
        warn(f"claim '{claim.text}' is untested: {reasons[0]}.")
        yield JudgedClaim(
            claim.text, claim, claim.pairing or experiment.pairing, obstacle=reasons[0]
        )


def _verdict(experiment: Experiment, claim: Claim, context: Selection) -> JudgedClaim:
    system, against = (
        experiment.find(
            merged(context, claim.where, side.selection), oracle=side.oracle, pooled=claim.pooled
        )
        for side in (claim.system, claim.against)
    )
    pairing = claim.pairing or experiment.pairing
    test = experiment.pair([system, against], claim.measure, pairing).compare(0, 1)
    return JudgedClaim(titled(claim.text, context), claim, pairing, system.name, against.name, test)
