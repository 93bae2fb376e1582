"""What each enhancer does to a recogniser's errors and to the signal, and whether those agree."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Literal, NamedTuple

from babblebench.scoring.comparison import Comparison
from babblebench.scoring.experiment import Evaluation, Experiment, Family
from babblebench.scoring.scales import SIGNAL_MEASURES
from babblebench.scoring.selection import RIVAL_KEYS, UnmatchedError, contexts
from babblebench.scoring.standings import against_baseline

Agreement = Literal["agree", "disagree", "unclear"]


class Effect(NamedTuple):
    """Of one enhancer on one listener."""

    listener: str
    enhancer: str
    changes: Mapping[str, Comparison]
    """From the baseline: of `wer`, and of each measure of the signal that could be tested."""

    def agreement(self, measure: str) -> Agreement:
        """Of its verdict with that of the errors. An inconclusive test contradicts nothing."""
        outcomes = {self.changes[each].outcome() for each in ("wer", measure)}
        return (
            "unclear"
            if "inconclusive" in outcomes
            else "disagree"
            if len(outcomes) > 1
            else "agree"
        )


class Listener(NamedTuple):
    """A recogniser with its front-end, behind each enhancer. The baseline comes first."""

    name: str
    families: Mapping[str, Family]
    """By measure."""
    obstacles: Mapping[str, str]
    """Why a measure has no family."""

    @property
    def enhancers(self) -> list[str]:
        return [member.systems[0].labels["enhancer"] for member in self.families["wer"].members]

    @property
    def effects(self) -> list[Effect]:
        return [
            Effect(self.name, name, {k: each.between(at, 0) for k, each in self.families.items()})
            for at, name in enumerate(self.enhancers)
            if at
        ]


def find_listeners(experiment: Experiment) -> list[Listener]:
    """On the overall score. None unless enhancers are compared."""
    return [_listener(experiment, members) for members in dict.fromkeys(_rivals(experiment))]


def _rivals(experiment: Experiment) -> Iterator[tuple[Evaluation, ...]]:
    """Systems that differ in their enhancer alone."""
    for context in contexts(experiment.systems, RIVAL_KEYS):
        alike = defaultdict(list)
        for each in experiment.find_all(context):
            alike[experiment.listener(each.systems[0])].append(each)
        yield from (tuple(members) for members in alike.values() if len(members) > 1)


def _listener(experiment: Experiment, members: Sequence[Evaluation]) -> Listener:
    def family(rivals: Sequence[Evaluation], measure: str) -> Family:
        if (key := (tuple(rivals), measure)) not in experiment.families:
            experiment.families[key] = against_baseline(experiment, rivals, 0, measure)
        return experiment.families[key]

    families, obstacles = {"wer": family(members, "wer")}, {}
    audios = [Evaluation((experiment.signals.audio[own[0]],), subset) for own, subset in members]
    for measure in SIGNAL_MEASURES:
        try:
            families[measure] = family(audios, measure)
        except UnmatchedError as error:
            obstacles[measure] = str(error)
    return Listener(experiment.listener(members[0].systems[0]), families, obstacles)
