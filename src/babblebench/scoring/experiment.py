"""The results of a recipe, and the rates and paired tests that follow from them."""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from babblebench.kaldi.utterance import CLEAN
from babblebench.scoring.analyses.values import AnalysisValues
from babblebench.scoring.comparison import GAIN_TO_SHOW, MARGIN, Comparison, adjusted
from babblebench.scoring.count_table import CountTable
from babblebench.scoring.paired import Paired
from babblebench.scoring.scales import SIGNAL_MEASURES
from babblebench.scoring.selection import (
    CONTEXT_KEYS,
    EDIT_MEASURES,
    ERROR_MEASURES,
    FIT_MEASURES,
    SPEECH_KEYS,
    System,
    UnmatchedError,
    contexts,
    distinct,
    exactly,
    frontend_titles,
    matches,
    matching,
    only,
    require_one,
    rival_keys,
    titled,
    without,
)
from babblebench.scoring.settings import Pairing, Selection
from babblebench.scoring.signals import Signals
from babblebench.scoring.trial_errors import NO_RECORDING, TrialErrors
from babblebench.scoring.trials import Trials, TrialSubset
from babblebench.support.arrays import Float64, Floats, Int32, Ints

Learning = Literal["fitted", "pretrained"]

_COUNTS = {"wer": ("word_errors", "words"), "ler": ("letter_errors", "letters")}
_COUNTS |= {name: (name, "words") for name in EDIT_MEASURES}


class Evaluation(NamedTuple):
    """A system on some speech; or several, of which an oracle picks the best an utterance."""

    systems: tuple[System, ...]
    subset: TrialSubset

    @property
    def name(self) -> str:
        names = [system.name for system in self.systems]
        return names[0] if len(names) == 1 else f"best of {', '.join(names)}"

    @property
    def title(self) -> str:
        titles = [system.title or system.name for system in self.systems]
        return titles[0] if len(titles) == 1 else f"best of {', '.join(titles)}"


class Family(NamedTuple):
    """Systems that were compared, all with all, under one correction."""

    members: Sequence[Evaluation]
    measure: str
    paired: Paired
    comparisons: Mapping[tuple[int, int], Comparison]

    def between(self, a: int, b: int) -> Comparison:
        return self.comparisons[min(a, b), max(a, b)]

    def gain(self, place: int, reference: int) -> float:
        """In percent of the errors; or, for a measure of the signal, the plain difference."""
        own, other = self.paired.rates[[place, reference]].tolist()
        return own - other if self.measure in SIGNAL_MEASURES else gain(own, other)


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
    learned: Mapping[str, Sequence[Learning]] = field(default_factory=dict)
    """What each front-end knows beforehand that a fixed formula does not."""
    untuned: frozenset[System] = frozenset()
    """Those whose search could have been tuned, and was not."""
    phone_languages: frozenset[str] = frozenset()
    pairing: Pairing | None = None
    margin: float = MARGIN
    gain_to_show: float = GAIN_TO_SHOW
    seed: int = 0
    unmixed: str = CLEAN
    """What people read for speech to which no noise was added."""
    signals: Signals = field(default_factory=Signals)
    unenhanced: frozenset[str] = frozenset({""})
    """The enhancers that leave the speech as it is."""
    families: dict[object, Family] = field(default_factory=dict)
    """Every family tested so far."""

    @property
    def systems(self) -> list[System]:
        return self.counts.systems

    @property
    def replicas(self) -> int:
        return len(self.counts.replicas)

    @property
    def trains(self) -> bool:
        """Whether any system was trained here."""
        return any(system.labels["training"] for system in self.systems)

    @property
    def noises(self) -> int:
        """The recordings that were drawn from banks; 0 unless there are several."""
        return count if (count := len(self.counts.deal.names)) > 1 else 0

    @cached_property
    def rivals(self) -> list[str]:
        """The axes beside the front-end along which systems are compared."""
        return rival_keys(self.systems)

    @property
    def compared(self) -> list[str]:
        """Those within one table of ours. Enhancers are compared under each recogniser."""
        return ["enhancer"] if "enhancer" in self.rivals else self.rivals

    @property
    def unmixed_speech(self) -> str:
        return "clean speech" if self.unmixed == CLEAN else f"speech {self.unmixed}"

    def title_of(self, frontend: str) -> str:
        return self._titles.get(frontend, frontend)

    @cached_property
    def _titles(self) -> dict[str, str]:
        return frontend_titles(self.frontends)

    def naming(self, system: System) -> Selection:
        """What selects it among the systems of its training and language."""
        is_audio = system in self.signals.values
        labels = {key: value for key, value in system.labels.items() if value or not is_audio}
        return only(exactly(labels), ["frontend", *self.rivals])

    def listener(self, system: System) -> str:
        """What tells it from other systems, but for its enhancer."""

        def varying(*keys: str) -> Selection:
            taken = {k: {s.labels[k] for s in self.systems if k not in s.stands_in} for k in keys}
            own = (k for k in keys if system.labels[k] and k not in system.stands_in)
            return {key: [system.labels[key]] for key in own if len(taken[key] - {""}) > 1}

        name = " + ".join([*varying("frontend").get("frontend", ()), system.labels["recogniser"]])
        return titled(name, varying("training", "language"))

    def enhancer(self, system: System) -> str:
        """Its name, and its listener's where each chose its own `keep`."""
        name = system.labels["enhancer"]
        is_shared = self.signals.audio[system].name == name
        return name if is_shared else f"{name} for {self.listener(system)}"

    def repeats(self, measures: Collection[str], named: Collection[str]) -> list[Selection]:
        """The contexts for each of which a table or claim of these measures is made."""
        if any(each in ERROR_MEASURES or each.endswith(FIT_MEASURES) for each in measures):
            return contexts(self.systems, named)
        if SIGNAL_MEASURES.keys().isdisjoint(measures):
            return [{}]
        alike = set(CONTEXT_KEYS) - {"enhancer"} if self.signals.is_shared else ()
        return contexts(self.systems, {*named, *alike})

    def unit(self, pairing: Pairing | None = None) -> Pairing:
        """Of the test that decides, given a table's or claim's own `pairing`."""
        if self.noises and self.counts.spoken["speaker"].nunique() == 1:
            return "utterance"
        is_crossed = self.replicas > 1 or self.noises
        return pairing or self.pairing or ("speaker" if is_crossed else "utterance")

    def fixed_noises(self, shown: Iterable[Evaluation]) -> list[str]:
        """The noises in their speech that are no sample of others: named ones, or a lone one."""
        found: set[str] = set()
        for subset, each in {each.subset: each for each in shown}.items():
            is_audio, ones = (
                each.systems[0] in self.signals.values,
                np.ones(subset.recordings.shape),
            )
            tally = _weighted(ones, ones[0], subset) if is_audio else self.tally(each, "wer")
            is_fixed = (tally.drawn == NO_RECORDING) & (tally.lengths > 0)
            labels = np.broadcast_to(subset.trials["noise"].to_numpy(object), is_fixed.shape)
            found.update(labels[is_fixed & (subset.recordings == NO_RECORDING)])
            lone = set(subset.recordings[is_fixed].tolist()) - {NO_RECORDING}
            found.update(self.counts.deal.names[number] for number in lone)
        return sorted(found - {CLEAN})

    def token(self, systems: Iterable[System]) -> str:
        """What these systems' errors are errors of."""
        phones = {system.labels["language"] in self.phone_languages for system in systems}
        return "word or phone" if len(phones) > 1 else "phone" if any(phones) else "word"

    def abbreviation(self, measure: str, systems: Iterable[System]) -> str:
        names = {"word": "WER", "phone": "PER", "word or phone": "WER or PER"}
        return SIGNAL_MEASURES.get(measure) or measure.upper().replace(
            "WER", names[self.token(systems)]
        )

    def values(self, key: str, selection: Selection) -> list[str]:
        """The values that a key takes within a selection."""
        if key in SPEECH_KEYS:
            return self.trials.values(key, selection)
        if key in CONTEXT_KEYS:
            return self._context_values(key, selection)
        of_audio = [s.labels for s in matching(self.systems, selection) if not s.labels["frontend"]]
        found = [*self.frontends_in(selection), *of_audio]
        return distinct(labels[key] for labels in found if key in labels)

    def _context_values(self, key: str, selection: Selection) -> list[str]:
        found = distinct(v for each in matching(self.systems, selection) for v in each.values(key))
        return [value for value in found if value in selection.get(key, found)]

    def frontends_in(self, selection: Selection) -> list[Mapping[str, str]]:
        selection = without(selection, CONTEXT_KEYS)
        return [labels for labels in self.frontends.values() if matches(labels, selection)]

    def find(
        self,
        selection: Selection,
        measure: str = "wer",
        *,
        oracle: bool = False,
        pooled: bool = False,
    ) -> Evaluation:
        subset = self.trials.subset(selection, pooled=pooled)
        systems = self._matching(selection, measure)
        tested = [system for system in systems if subset.sets <= system.sets]
        if systems and not tested:
            missing = ", ".join(sorted(subset.sets - systems[0].sets))
            raise UnmatchedError(f"{systems[0].name} was not run on set {missing}")
        if not (oracle and tested):
            require_one([system.name for system in tested], selection)
        return Evaluation(tuple(tested), subset)

    def find_all(
        self, selection: Selection, measure: str = "wer", *, pooled: bool = False
    ) -> list[Evaluation]:
        """Each system that was run on all the speech selected."""
        subset = self.trials.subset(selection, pooled=pooled)
        systems = self._matching(selection, measure)
        return [Evaluation((system,), subset) for system in systems if subset.sets <= system.sets]

    def _matching(self, selection: Selection, measure: str) -> list[System]:
        """For a measure of the signal: the audio that they hear."""
        systems = matching(self.systems, selection)
        if measure not in SIGNAL_MEASURES:
            return systems
        if not self.signals.audio:
            raise UnmatchedError(f"only a recipe with `enhancers` measures {measure}")
        return list(dict.fromkeys(self.signals.audio[system] for system in systems))

    def on(
        self, evaluation: Evaluation, speech: Selection, *, pooled: bool = False
    ) -> Evaluation | None:
        """The same system on other speech, if it was run on that."""
        try:
            subset, system = self.trials.subset(speech, pooled=pooled), evaluation.systems[0]
        except UnmatchedError:
            return None
        return Evaluation((system,), subset) if subset.sets <= system.sets else None

    def rate(self, evaluation: Evaluation, measure: str) -> float:
        return float(self.rates(evaluation, measure).mean())

    def rates(self, evaluation: Evaluation, measure: str) -> Float64:
        """Of each replica."""
        return self._tallies([evaluation], measure)[0].replica_rates

    def tally(self, evaluation: Evaluation, measure: str) -> TrialErrors:
        """Errors and length a trial, scaled so that each condition's length is its share."""
        subset = evaluation.subset
        if measure in SIGNAL_MEASURES:
            values = self.signals.on(evaluation.systems, measure, subset)
            known = ~np.isnan(values).any(axis=0)
            return _weighted(np.where(known, values / 100, 0), known.astype(float), subset)
        errors_of, length_of = _COUNTS[measure]

        def counts(name: str) -> Int32:
            own = self.counts.totals[name]
            return np.array([own[system][:, subset.rows] for system in evaluation.systems])

        errors = counts(errors_of)
        if len(errors) > 1:
            best = counts("word_errors" if measure in EDIT_MEASURES else errors_of).argmin(axis=0)
            errors = np.take_along_axis(errors, best[None], axis=0)
        return _weighted(errors[0], counts(length_of)[0].mean(axis=0), subset)

    def _tallies(self, members: Sequence[Evaluation], measure: str) -> list[TrialErrors]:
        """Replicas that only train anew hear the same audio, and are no evidence about it."""
        tallies = [self.tally(member, measure) for member in members]
        if measure in SIGNAL_MEASURES and all(each.is_repeated for each in tallies):
            return [each.first_replica() for each in tallies]
        return tallies

    def pair(
        self, members: Sequence[Evaluation], measure: str, pairing: Pairing | None = None
    ) -> Paired:
        tallies, pairing = self._tallies(members, measure), pairing or self.pairing
        was_repeated = len(tallies[0].errors) < self.replicas
        paired = Paired(
            tallies, pairing, self.margin, self.seed, measure, was_repeated, self.gain_to_show
        )
        for unit in (paired.wilcoxon_unit, paired.unit):
            names = [member.subset.units[unit][1] for member in members]
            if any(each != names[0] for each in names):
                raise UnmatchedError(f"the systems heard different {unit}s, so they make no pairs")
        return paired

    def family(
        self,
        members: Sequence[Evaluation],
        measure: str,
        pairing: Pairing | None = None,
        *,
        apart: int | None = None,
    ) -> Family:
        """The comparisons with the member ``apart`` are corrected among themselves only."""
        pairing = pairing or self.pairing
        key = (tuple(members), measure, pairing or "utterance", self.unit(pairing), apart)
        if key not in self.families:
            paired = self.pair(members, measure, pairing)
            pairs = paired.compare_all(self.baseline_among(members) if apart is None else apart)
            pairs += adjusted(pair for pair in pairs if apart in (pair.a, pair.b))
            comparisons = {(pair.a, pair.b): pair for pair in pairs}
            self.families[key] = Family(members, measure, paired, comparisons)
        return self.families[key]

    def baseline_among(self, members: Sequence[Evaluation]) -> int | None:
        """The baseline front-end, with the first recogniser and enhancer that any of them has."""
        found = [
            at
            for at, (systems, _) in enumerate(members)
            if len(systems) == 1 and systems[0] in self._baselines
        ]
        if self.rivals:
            found.sort(key=lambda at: self._baselines.index(members[at].systems[0]))
        return next(iter(found), None)

    def baseline_for(self, selection: Selection) -> Selection:
        """What a gain is relative to: under the same recogniser, if that has several systems."""
        if "enhancer" in self.rivals:
            own = matching(self._baselines, only(selection, ["recogniser"]))
            return self.naming(own[0]) if own else {"frontend": [self.baseline]}
        chosen = only(selection, self.rivals)
        frontends = {system.labels["frontend"] for system in matching(self.systems, chosen)}
        if self.rivals and self._baselines and not (chosen and len(frontends) > 1):
            return self.naming(self._baselines[0])
        return {"frontend": [self.baseline]}

    @cached_property
    def _baselines(self) -> list[System]:
        every = [*self.systems, *self.signals.values]
        return [each for each in every if each.labels["frontend"] in {self.baseline, ""}]

    def leaders(self, members: Sequence[Evaluation], measure: str, limit: int) -> list[Evaluation]:
        """The baseline and the best others, in the recipe's order. No sweep crowds out the rest."""
        at = self.baseline_among(members)
        baseline = None if at is None else members[at]
        sign = -1 if measure in SIGNAL_MEASURES else 1
        ranked = sorted(members, key=lambda m: (m != baseline, sign * self.rate(m, measure)))
        bases = [[each.systems[0].labels[key] for key in ("base", *self.rivals)] for each in ranked]
        places = sorted(range(len(ranked)), key=lambda at: bases[:at].count(bases[at]))
        chosen = {ranked[place] for place in places[:limit]}
        return [member for member in members if member in chosen]

    @property
    def contexts(self) -> list[Selection]:
        """Each training, language and so on in which some system has an overall score."""
        return [each for each in contexts(self.systems, self.compared) if self.find_all(each)]


def _weighted(errors: Floats | Ints, lengths: Floats, subset: TrialSubset) -> TrialErrors:
    units = {unit: numbers for unit, (numbers, _) in subset.units.items()}
    recordings = subset.recordings if subset.noises else None
    tally = TrialErrors(errors, lengths, units, recordings, subset.conditions)
    if subset.heard is not None:
        tally = tally.where(subset.heard)
    return tally.weighted(subset.groups, subset.shares)


def gain(rate: float, reference: float) -> float:
    """The relative reduction of an error rate, in percent."""
    return 100 * (reference - rate) / reference if reference else math.nan
