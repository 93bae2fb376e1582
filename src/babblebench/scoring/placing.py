"""A newcomer's place among a board's systems, and its paired test against each."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from babblebench.scoring.comparison import Comparison, Outcome, adjusted
from babblebench.scoring.experiment import Experiment, Family
from babblebench.scoring.selection import System
from babblebench.scoring.settings import Selection

NEWCOMER = 0
"""Its number in each family."""


class Placing(NamedTuple):
    context: Selection
    family: Family
    """Of the newcomer against each of the others, and of no other pair."""

    @property
    def order(self) -> list[int]:
        """The members, best first. The newcomer stands behind any that it ties with."""
        rates = self.family.paired.rates
        return sorted(range(len(rates)), key=lambda at: (rates[at], at == NEWCOMER))

    def against(self, rival: int) -> Comparison:
        return self.family.between(NEWCOMER, rival)

    def rivals(self, outcome: Outcome) -> list[int]:
        """Those against which the newcomer has this outcome, best first."""
        others = (at for at in self.order if at != NEWCOMER)
        return [at for at in others if self.against(at).outcome() == outcome]


def find_placings(experiment: Experiment, own: Collection[System]) -> Iterator[Placing]:
    """For each training, recogniser and so on in which ``own`` has a system."""
    for context in experiment.contexts:
        found = experiment.find_all(context)
        newcomers = [each for each in found if each.systems[0] in own]
        for newcomer in newcomers:
            members = [newcomer, *(each for each in found if each not in newcomers)]
            paired = experiment.pair(members, "wer")
            pairs = adjusted(
                paired.compare(NEWCOMER, rival, reference=rival) for rival in range(1, len(members))
            )
            comparisons = {(pair.a, pair.b): pair for pair in pairs}
            yield Placing(context, Family(members, "wer", paired, comparisons))
