"""Whether each of a recipe's claims holds; and, for a recipe with none, which system is best."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from babblebench.scoring.comparison import Comparison, adjusted
from babblebench.scoring.experiment import Evaluation, Experiment, Family
from babblebench.scoring.selection import UnmatchedError, contexts, merged, titled
from babblebench.scoring.settings import Claim, Pairing, Selection
from babblebench.support.messages import warn

HOLDS, REVERSED, FAILS = "holds", "reversed", "does not hold"
UNDECIDED, UNTESTED = "no significant difference", "untested"
_VERDICTS = {
    "better": {
        "better": HOLDS,
        "worse": REVERSED,
        "equivalent": UNDECIDED,
        "inconclusive": UNDECIDED,
    },
    "same": {"better": FAILS, "worse": FAILS, "equivalent": HOLDS, "inconclusive": "inconclusive"},
}
"""By what a claim expects, and then by the outcome of its comparison."""


class JudgedClaim(NamedTuple):
    text: str
    claim: Claim
    pairing: Pairing
    """Of Wilcoxon's test."""
    sides: Sequence[Evaluation] = ()
    comparison: Comparison | None = None
    obstacle: str = ""
    """Why there is no comparison."""

    @property
    def verdict(self) -> str:
        if self.comparison is None:
            return UNTESTED
        return _VERDICTS[self.claim.expect][self.comparison.outcome()]


class Conclusion(NamedTuple):
    """The system with the fewest errors overall, in one training and language."""

    context: Selection
    family: Family
    best: int
    unbeaten: dict[int, Comparison]
    """The others that it is not significantly better than, nearest first."""


def conclude(experiment: Experiment) -> Iterator[Conclusion]:
    for context in experiment.contexts:
        family = experiment.family(experiment.find_all(context), "wer")
        best, *others = family.paired.rates.argsort(kind="stable").tolist()
        pairs = {at: family.between(best, at) for at in others}
        unbeaten = {at: pair for at, pair in pairs.items() if pair.winner is None}
        yield Conclusion(context, family, best, unbeaten)


def judge(experiment: Experiment, claims: Sequence[Claim]) -> list[JudgedClaim]:
    judged = [each for claim in claims for each in _repeated(experiment, claim)]
    # A correction would only make it easier for a claim of no difference to hold.
    gains = {
        at: each.comparison
        for at, each in enumerate(judged)
        if each.comparison and each.claim.expect == "better"
    }
    for at, comparison in zip(gains, adjusted(gains.values()), strict=True):
        judged[at] = judged[at]._replace(comparison=comparison)
    return judged


def _repeated(experiment: Experiment, claim: Claim) -> Iterator[JudgedClaim]:
    found, reasons = contexts(experiment.systems, claim.named_keys), []
    for context in found:
        try:
            yield _judged(experiment, claim, context)
        except UnmatchedError as error:
            reasons.append(str(error))
    if len(reasons) == len(found):
        warn(f"claim '{claim.text}' is untested: {reasons[0]}.")
        pairing = claim.pairing or experiment.pairing or "utterance"
        yield JudgedClaim(claim.text, claim, pairing, obstacle=reasons[0])


def _judged(experiment: Experiment, claim: Claim, context: Selection) -> JudgedClaim:
    sides = [
        experiment.find(
            merged(context, claim.where, side.selection), oracle=side.oracle, pooled=claim.pooled
        )
        for side in (claim.system, claim.against)
    ]
    paired = experiment.pair(sides, claim.measure, claim.pairing)
    comparison = paired.compare(0, 1, reference=1)
    return JudgedClaim(titled(claim.text, context), claim, paired.wilcoxon_unit, sides, comparison)
