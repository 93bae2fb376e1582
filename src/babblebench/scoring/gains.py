"""A front-end's gain over the baseline under each recogniser, and whether those gains differ.

A better recogniser leaves fewer points to gain, so gains are compared as ratios of error rates.
With R_f and R_b the rates of a front-end and of the baseline, and z their residuals, the delta
method gives log(R_f / R_b) the residuals z_f / R_f - z_b / R_b. They go into the crossed test as
those of a difference do, and so does the difference of two recognisers' residuals.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from babblebench.scoring.experiment import Evaluation, Experiment
from babblebench.scoring.paired import Paired
from babblebench.scoring.replication import RelativeGain
from babblebench.scoring.selection import System, contexts
from babblebench.scoring.settings import Selection
from babblebench.scoring.significance import LEVEL, CrossedEstimate, holm

FEWEST_ERRORS = 20
"""Over all replicas. The logarithm of a smaller count is too far from normal."""
_HALVINGS = 26


class Gain(NamedTuple):
    system: System
    baseline_rate: float
    rate: float
    percent: RelativeGain
    change: CrossedEstimate | None
    """Of log(rate / baseline_rate), from the first recogniser's. None with too few errors."""
    p_adjusted: float = math.nan
    """Of ``change``."""

    @property
    def frontend(self) -> str:
        return self.system.labels["frontend"]

    @property
    def recogniser(self) -> str:
        return self.system.labels["recogniser"]

    @property
    def verdict(self) -> str:
        """Against its gain under the first recogniser."""
        if not self.change:
            return ""
        if self.p_adjusted >= LEVEL:
            return "inconclusive"
        return "smaller" if self.change.value > 0 else "larger"


class Gains(NamedTuple):
    """In one training, language and so on. The changes are corrected together."""

    context: Selection
    members: Sequence[Evaluation]
    paired: Paired
    gains: Sequence[Gain]
    """Front-end by front-end, each under two recognisers or more."""


def find_gains(experiment: Experiment) -> Iterator[Gains]:
    """On the overall score. None unless several front-ends meet several recognisers."""
    for context in contexts(experiment.systems, ["recogniser"]):
        members = experiment.find_all(context)
        labels = [each.systems[0].labels for each in members]
        places = {(each["frontend"], each["recogniser"]): at for at, each in enumerate(labels)}
        pairs: dict[str, list[tuple[int, int]]] = {}
        for (frontend, recogniser), at in places.items():
            reference = places.get((experiment.baseline, recogniser))
            if reference is not None and reference != at:
                pairs.setdefault(frontend, []).append((at, reference))
        if shared := [own for own in pairs.values() if len(own) > 1]:
            paired = experiment.pair(members, "wer")
            gains = [gain for own in shared for gain in _gains(experiment, members, paired, own)]
            yield Gains(context, members, paired, _adjusted(gains))


def relative_gain(paired: Paired, system: int, reference: int) -> RelativeGain:
    """With Fieller's interval: the ratios r for which the test of R_system - r R_reference passes.

    So it leaves out zero exactly when the interval of the difference does.
    """
    own, other = (float(paired.tested_rates[at]) for at in (system, reference))
    if not other > 0:
        return RelativeGain()

    def excess(ratio: float) -> float:
        low, high = paired.contrast(own - ratio * other, {system: 1, reference: -ratio}).interval()
        return max(low, -high)

    def end(beyond: float) -> float:
        if excess(beyond) <= 0:
            return math.inf if beyond else 0.0
        inside = own / other
        for _ in range(_HALVINGS):
            middle = (inside + beyond) / 2
            inside, beyond = (inside, middle) if excess(middle) > 0 else (middle, beyond)
        return inside

    ends = (math.nan, math.nan) if math.isnan(excess(1)) else (end(100 + own / other), end(0))
    return RelativeGain(*(100 * (1 - ratio) for ratio in (own / other, *ends)))


def log_ratio(paired: Paired, exponents: Mapping[int, float]) -> CrossedEstimate:
    """Of the product of some systems' rates, each to a power."""
    rates = paired.tested_rates
    value = sum(power * math.log(rates[at]) for at, power in exponents.items())
    return paired.contrast(value, {at: power / rates[at] for at, power in exponents.items()})


def _gains(
    experiment: Experiment,
    members: Sequence[Evaluation],
    paired: Paired,
    pairs: Sequence[tuple[int, int]],
) -> Iterator[Gain]:
    """``pairs`` has the places of one front-end and of the baseline, under each recogniser."""

    def errs_enough(at: int) -> bool:
        (system,), subset = members[at]
        errors = experiment.counts.totals["word_errors"][system][:, subset.rows].sum()
        return bool(errors >= FEWEST_ERRORS and paired.tested_rates[at] > 0)

    first, its_baseline = pairs[0]
    for own, baseline in pairs:
        exponents = {own: 1, baseline: -1, first: -1, its_baseline: 1}
        is_tested = own != first and all(map(errs_enough, exponents))
        change = log_ratio(paired, exponents) if is_tested else None
        rates, gain = paired.rates[[baseline, own]].tolist(), relative_gain(paired, own, baseline)
        yield Gain(members[own].systems[0], rates[0], rates[1], gain, change)


def _adjusted(gains: Sequence[Gain]) -> list[Gain]:
    corrected = iter(holm([gain.change.p for gain in gains if gain.change]))
    return [gain._replace(p_adjusted=next(corrected)) if gain.change else gain for gain in gains]
