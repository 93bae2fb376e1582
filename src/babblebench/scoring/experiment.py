"""The results of a recipe, and the rates and paired tests that follow from them."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from babblebench.scoring.analyses.values import AnalysisValues
from babblebench.scoring.count_table import CountTable
from babblebench.scoring.paired import Comparison, Paired, Tally, pair_up
from babblebench.scoring.selection import (
    CONTEXT_KEYS,
    SPEECH_KEYS,
    System,
    UnmatchedError,
    contexts,
    distinct,
    exactly,
    matches,
    matching,
    merged,
    require_one,
    without,
)
from babblebench.scoring.settings import Pairing, Selection
from babblebench.scoring.trials import Trials, TrialSubset
from babblebench.support.arrays import Float64

_COUNTS = {"wer": ("word_errors", "words"), "ler": ("letter_errors", "letters")}


class Evaluation(NamedTuple):
    """A system on some speech; or several, of which an oracle picks the best an utterance."""

    systems: tuple[System, ...]
    subset: TrialSubset

    @property
    def name(self) -> str:
        names = [system.name for system in self.systems]
        return names[0] if len(names) == 1 else f"best of {', '.join(names)}"


class Family(NamedTuple):
    """Systems that were compared, all with all, under one correction."""

    members: Sequence[Evaluation]
    measure: str
    pairing: Pairing
    paired: Paired
    comparisons: Mapping[tuple[int, int], Comparison]

    def between(self, a: int, b: int) -> Comparison:
        return self.comparisons[min(a, b), max(a, b)]

    def gain(self, place: int, reference: int) -> float:
        return gain(*self.paired.rates[[place, reference]])


@dataclass
class Experiment:
    counts: CountTable
    trials: Trials
    frontends: Mapping[str, Mapping[str, str]]
    """The labels of each front-end, including those that are only analysed."""
    baseline: str
    analyses: Mapping[str, AnalysisValues] = field(default_factory=dict)
    speeds: Mapping[str, float] = field(default_factory=dict)
    """Seconds of audio extracted in a second of CPU time."""
    phone_languages: frozenset[str] = frozenset()
    pairing: Pairing = "utterance"
    seed: int = 0
    families: dict[object, Family] = field(default_factory=dict)
    """Every family tested so far."""

    @property
    def systems(self) -> list[System]:
        return self.counts.systems

    def values(self, key: str, selection: Selection) -> list[str]:
        """The values that a key takes within a selection."""
        if key in SPEECH_KEYS:
            return self.trials.values(key, selection)
        if key in CONTEXT_KEYS:
            return distinct(system.labels[key] for system in matching(self.systems, selection))
        return distinct(labels[key] for labels in self.frontends_in(selection) if key in labels)

    def frontends_in(self, selection: Selection) -> list[Mapping[str, str]]:
        selection = without(selection, CONTEXT_KEYS)
        return [labels for labels in self.frontends.values() if matches(labels, selection)]

    def find(
        self, selection: Selection, *, oracle: bool = False, pooled: bool = False
    ) -> Evaluation:
        subset = self.trials.subset(selection, pooled=pooled)
        systems = matching(self.systems, selection)
        tested = [system for system in systems if subset.sets <= system.sets]
        if systems and not tested:
            missing = ", ".join(sorted(subset.sets - systems[0].sets))
            raise UnmatchedError(f"{systems[0].name} was not run on set {missing}")
        if not (oracle and tested):
            require_one([system.name for system in tested], selection)
        return Evaluation(tuple(tested), subset)

    def find_all(self, selection: Selection, *, pooled: bool = False) -> list[Evaluation]:
        """Each system that was run on all the speech selected."""
        subset = self.trials.subset(selection, pooled=pooled)
        systems = matching(self.systems, selection)
        return [Evaluation((system,), subset) for system in systems if subset.sets <= system.sets]

    def on(
        self, evaluation: Evaluation, speech: Selection, *, pooled: bool = False
    ) -> Evaluation | None:
        """The same system on other speech, if it was run on that."""
        try:
            return self.find(merged(speech, exactly(evaluation.systems[0].labels)), pooled=pooled)
        except UnmatchedError:
            return None

    def rate(self, evaluation: Evaluation, measure: str) -> float:
        errors, lengths = self.weighted(evaluation, measure)
        return float(100 * errors.sum() / lengths.sum()) if lengths.any() else math.nan

    def weighted(self, evaluation: Evaluation, measure: str) -> tuple[Float64, Float64]:
        """Errors and length a trial, scaled so that each condition's length is its share."""
        subset, (errors_of, length_of) = evaluation.subset, _COUNTS[measure]
        totals = self.counts.totals
        errors = np.min([totals[errors_of][s][subset.rows] for s in evaluation.systems], axis=0)
        lengths = totals[length_of][evaluation.systems[0]][subset.rows]
        whole = np.bincount(subset.conditions, lengths)
        weights = (subset.shares / np.where(whole > 0, whole, np.inf))[subset.conditions]
        return errors * weights, lengths * weights

    def pair(self, members: Sequence[Evaluation], measure: str, pairing: Pairing) -> Paired:
        units = [member.subset.units[pairing] for member in members]
        if any(names != units[0][1] for _, names in units):
            raise UnmatchedError(f"the systems heard different {pairing}s, so they make no pairs")
        tallies = [
            Tally(*self.weighted(member, measure), numbers)
            for member, (numbers, _) in zip(members, units, strict=True)
        ]
        return pair_up(tallies, seed=self.seed)

    def family(
        self, members: Sequence[Evaluation], measure: str, pairing: Pairing | None = None
    ) -> Family:
        pairing = pairing or self.pairing
        key = (tuple(members), measure, pairing)
        if key not in self.families:
            paired = self.pair(members, measure, pairing)
            comparisons = {(pair.a, pair.b): pair for pair in paired.compare_all()}
            self.families[key] = Family(members, measure, pairing, paired, comparisons)
        return self.families[key]

    def leaders(self, members: Sequence[Evaluation], measure: str, limit: int) -> list[Evaluation]:
        """The baseline and the best others, in the recipe's order. No sweep crowds out the rest."""
        ranked = sorted(members, key=lambda e: (e.name != self.baseline, self.rate(e, measure)))
        bases = [member.systems[0].labels["base"] for member in ranked]
        places = sorted(range(len(ranked)), key=lambda at: bases[:at].count(bases[at]))
        chosen = {ranked[place] for place in places[:limit]}
        return [member for member in members if member in chosen]

    @property
    def contexts(self) -> list[Selection]:
        """Each training and language in which some system has an overall score."""
        return [each for each in contexts(self.systems, ()) if self.find_all(each)]


def gain(rate: float, reference: float) -> float:
    """The relative reduction of an error rate, in percent."""
    return 100 * (reference - rate) / reference if reference else math.nan
