"""Whether each of a recipe's claims holds; and, for a recipe with none, which system is best."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from babblebench.scoring.analyses.jackknife import compare_jackknifed
from babblebench.scoring.analyses.lookup import measured
from babblebench.scoring.comparison import Comparison, adjusted
from babblebench.scoring.experiment import Evaluation, Experiment, Family
from babblebench.scoring.gains import relative_gain
from babblebench.scoring.replication import (
    REVERSED,
    RelativeGain,
    replication_of_gain,
    replication_of_no_difference,
)
from babblebench.scoring.scales import SIGNAL_MEASURES
from babblebench.scoring.selection import UnmatchedError, merged, titled
from babblebench.scoring.settings import Claim, Pairing, Selection
from babblebench.support.messages import warn

HOLDS, FAILS = "holds", "does not hold"
NOT_REPRODUCED, UNDECIDED, UNTESTED = "not reproduced", "no significant difference", "untested"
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
    names: Sequence[str] = ()
    sides: Sequence[Evaluation] = ()
    """None for a claim about an analysis."""
    comparison: Comparison | None = None
    obstacle: str = ""
    """Why there is no comparison."""
    readings: Mapping[str, "JudgedClaim"] = {}
    gain: RelativeGain = RelativeGain()
    is_printed: bool = False
    """Whether a paper makes it."""

    @property
    def printed_gain(self) -> float | None:
        if not (self.comparison and (figures := self.claim.printed_figures)):
            return None
        own, other = map(abs, figures)  # A correlation is better nearer 0.
        return 100 * (own - other if self.comparison.higher_is_better else other - own) / other

    @property
    def as_judged(self) -> Comparison | None:
        """With the correction that its shown verdict has: none, if it is a paper's."""
        return (
            adjusted([self.comparison])[0]
            if self.comparison and self.is_printed
            else self.comparison
        )

    @property
    def replication(self) -> str:
        """Empty unless it is a paper's, and was tested."""
        if not (self.is_printed and self.comparison):
            return ""
        if self.claim.expect == "same":
            return replication_of_no_difference(self.comparison.outcome())
        return replication_of_gain(self.gain, self.printed_gain)

    @property
    def verdict(self) -> str:
        if self.comparison is None:
            return UNTESTED
        if self.deciding_readings:
            return NOT_REPRODUCED
        return _VERDICTS[self.claim.expect][self.comparison.outcome()]

    @property
    def deciding_readings(self) -> list[str]:
        """Those that a reversal does not survive."""
        outcome = self.comparison and self.comparison.outcome()
        if not outcome or _VERDICTS[self.claim.expect][outcome] != REVERSED:
            return []
        pairs = ((label, each.comparison) for label, each in self.readings.items())
        return [label for label, pair in pairs if pair and pair.outcome() != outcome]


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


def judge(
    experiment: Experiment, claims: Sequence[Claim], *, of_a_paper: bool = False
) -> list[JudgedClaim]:
    def marked(each: JudgedClaim) -> JudgedClaim:
        is_printed = bool(each.claim.printed_figures) or (of_a_paper and not each.claim.ours)
        readings = {label: marked(reading) for label, reading in each.readings.items()}
        return each._replace(is_printed=is_printed, readings=readings)

    judged = [marked(each) for claim in claims for each in _repeated(experiment, claim)]
    # A correction would only make it easier for a claim of no difference to hold.
    gains = {
        at: each.comparison
        for at, each in enumerate(judged)
        if each.comparison and each.claim.expect == "better"
    }
    for at, comparison in zip(gains, adjusted(gains.values()), strict=True):
        # A reading is corrected as it would have been in the claim's place.
        others = [pair for other, pair in gains.items() if other != at]
        readings = {
            label: each._replace(comparison=adjusted([each.comparison, *others])[0])
            for label, each in judged[at].readings.items()
            if each.comparison
        }
        judged[at] = judged[at]._replace(comparison=comparison, readings=readings)
    return judged


def _repeated(experiment: Experiment, claim: Claim) -> Iterator[JudgedClaim]:
    found, reasons = experiment.repeats([claim.measure], claim.named_keys), []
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
    compare, readings = _of_analysis if claim.is_of_an_analysis else _of_systems, {}
    judged = compare(experiment, claim, context)
    for reading in claim.readings:
        try:
            readings[reading.label] = compare(experiment, claim.as_read(reading), context)
        except UnmatchedError as error:
            warn(f"claim '{claim.text}' is untested with {reading.label}: {error}.")
    return judged._replace(text=titled(claim.text, context), readings=readings)


def _of_systems(experiment: Experiment, claim: Claim, context: Selection) -> JudgedClaim:
    sides = [
        experiment.find(
            merged(context, claim.where, side.selection),
            claim.measure,
            oracle=side.oracle,
            pooled=claim.pooled,
        )
        for side in (claim.system, claim.against)
    ]
    if sides[0] == sides[1] and claim.measure in SIGNAL_MEASURES:
        raise UnmatchedError(f"both sides hear the audio of {sides[0].name}")
    if sides[0] == sides[1] and sides[0].systems[0].stands_in:
        raise UnmatchedError(f"{sides[0].name} is one system on both sides")
    paired, names = experiment.pair(sides, claim.measure, claim.pairing), [s.name for s in sides]
    comparison = paired.compare(0, 1, reference=1)
    gain = _share(comparison) if claim.measure in SIGNAL_MEASURES else relative_gain(paired, 0, 1)
    return JudgedClaim(claim.text, claim, paired.wilcoxon_unit, names, sides, comparison, gain=gain)


def _of_analysis(experiment: Experiment, claim: Claim, context: Selection) -> JudgedClaim:
    a, b = (
        measured(
            experiment, side.measure or claim.measure, merged(context, claim.where, side.selection)
        )
        for side in (claim.system, claim.against)
    )
    comparison = compare_jackknifed(
        a.jackknife, b.jackknife, margin=experiment.margin, higher_is_better=a.higher_is_better
    )
    names, gain = [a.name, b.name], _share(comparison)
    return JudgedClaim(claim.text, claim, "speaker", names, comparison=comparison, gain=gain)


def _share(pair: Comparison) -> RelativeGain:
    """Of a measure that is no count of errors. The rival's value is taken as known."""
    scale = (100 if pair.higher_is_better else -100) / (abs(pair.rate_b) or math.nan)
    return RelativeGain(
        scale * pair.difference, *sorted([scale * pair.test.low, scale * pair.test.high])
    )
