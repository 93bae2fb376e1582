"""The results of a recipe, and the rates and paired tests that follow from them."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from babblebench.report.analyses import Analysis
from babblebench.report.counts import CountTable
from babblebench.report.selection import (
    CONTEXT_KEYS,
    SPEECH_KEYS,
    System,
    UnmatchedError,
    contexts,
    distinct,
    matches,
    matching,
    require_one,
    without,
)
from babblebench.report.settings import Pairing, Selection
from babblebench.report.speech import Portion, Speech
from babblebench.scoring.paired import Comparison, Paired, Tally, pair_up
from babblebench.support.arrays import Float64

_COUNTS = {"wer": ("word_errors", "words"), "ler": ("letter_errors", "letters")}


class Trialled(NamedTuple):
    """A system on some speech; or several, of which an oracle picks the best an utterance."""

    systems: tuple[System, ...]
    portion: Portion

    @property
    def name(self) -> str:
        names = [system.name for system in self.systems]
        return names[0] if len(names) == 1 else f"best of {', '.join(names)}"


class Contest(NamedTuple):
    """Systems that were compared, all with all."""

    entrants: Sequence[Trialled]
    measure: str
    pairing: Pairing
    paired: Paired
    comparisons: Mapping[tuple[int, int], Comparison]

    def between(self, a: int, b: int) -> Comparison:
        return self.comparisons[min(a, b), max(a, b)]


@dataclass
class Experiment:
    counts: CountTable
    speech: Speech
    frontends: Mapping[str, Mapping[str, str]]
    """The labels of each front-end, including those that are only analysed."""
    baseline: str
    analyses: Mapping[str, Analysis] = field(default_factory=dict)
    speeds: Mapping[str, float] = field(default_factory=dict)
    """Seconds of audio extracted in a second of CPU time."""
    phone_languages: frozenset[str] = frozenset()
    pairing: Pairing = "utterance"
    seed: int = 0
    contests: dict[object, Contest] = field(default_factory=dict)
    """Every contest held so far."""

    @property
    def systems(self) -> list[System]:
        return self.counts.systems

    def values(self, key: str, selection: Selection) -> list[str]:
        """The values that a key takes within a selection."""
        if key in SPEECH_KEYS:
            return self.speech.values(key, selection)
        if key in CONTEXT_KEYS:
            return distinct(system.labels[key] for system in matching(self.systems, selection))
        return distinct(labels[key] for labels in self.frontends_in(selection) if key in labels)

    def frontends_in(self, selection: Selection) -> list[Mapping[str, str]]:
        selection = without(selection, CONTEXT_KEYS)
        return [labels for labels in self.frontends.values() if matches(labels, selection)]

    def find(self, selection: Selection, *, oracle: bool = False, pooled: bool = False) -> Trialled:
        portion = self.speech.portion(selection, pooled=pooled)
        systems = matching(self.systems, selection)
        tested = [system for system in systems if portion.sets <= system.sets]
        if systems and not tested:
            missing = ", ".join(sorted(portion.sets - systems[0].sets))
            raise UnmatchedError(f"{systems[0].name} was not run on set {missing}")
        if not (oracle and tested):
            require_one([system.name for system in tested], selection)
        return Trialled(tuple(tested), portion)

    def find_all(self, selection: Selection, *, pooled: bool = False) -> list[Trialled]:
        """Each system that was run on all the speech selected."""
        portion = self.speech.portion(selection, pooled=pooled)
        systems = matching(self.systems, selection)
        return [Trialled((system,), portion) for system in systems if portion.sets <= system.sets]

    def rate(self, trialled: Trialled, measure: str) -> float:
        errors, lengths = self.weighted(trialled, measure)
        return float(100 * errors.sum() / lengths.sum()) if lengths.any() else math.nan

    def weighted(self, trialled: Trialled, measure: str) -> tuple[Float64, Float64]:
        """Errors and length a trial, scaled so that each condition's length is its share."""
        portion, (errors_of, length_of) = trialled.portion, _COUNTS[measure]
        totals = self.counts.totals
        errors = np.min([totals[errors_of][s][portion.rows] for s in trialled.systems], axis=0)
        lengths = totals[length_of][trialled.systems[0]][portion.rows]
        whole = np.bincount(portion.conditions, lengths)
        weights = (portion.shares / np.where(whole > 0, whole, np.inf))[portion.conditions]
        return errors * weights, lengths * weights

    def pair(self, entrants: Sequence[Trialled], measure: str, pairing: Pairing) -> Paired:
        units = [entrant.portion.units[pairing] for entrant in entrants]
        if any(names != units[0][1] for _, names in units):
            raise UnmatchedError(f"the systems heard different {pairing}s, so they make no pairs")
        tallies = [
            Tally(*self.weighted(entrant, measure), numbers)
            for entrant, (numbers, _) in zip(entrants, units, strict=True)
        ]
        return pair_up(tallies, seed=self.seed)

    def contest(
        self, entrants: Sequence[Trialled], measure: str, pairing: Pairing | None = None
    ) -> Contest:
        pairing = pairing or self.pairing
        key = (tuple(entrants), measure, pairing)
        if key not in self.contests:
            paired = self.pair(entrants, measure, pairing)
            comparisons = {(pair.a, pair.b): pair for pair in paired.compare_all()}
            self.contests[key] = Contest(entrants, measure, pairing, paired, comparisons)
        return self.contests[key]

    def leaders(self, entrants: Sequence[Trialled], measure: str, limit: int) -> list[Trialled]:
        """The baseline and the best others, in the recipe's order. No sweep crowds out the rest."""
        ranked = sorted(entrants, key=lambda e: (e.name != self.baseline, self.rate(e, measure)))
        bases = [entrant.systems[0].labels["base"] for entrant in ranked]
        places = sorted(range(len(ranked)), key=lambda at: bases[:at].count(bases[at]))
        chosen = {ranked[place] for place in places[:limit]}
        return [entrant for entrant in entrants if entrant in chosen]

    @property
    def contexts(self) -> list[Selection]:
        """Each training and language in which some system has an overall score."""
        return [each for each in contexts(self.systems, ()) if self.find_all(each)]


def gain(rate: float, reference: float) -> float:
    """The relative reduction of an error rate, in percent."""
    return 100 * (reference - rate) / reference if reference else math.nan
