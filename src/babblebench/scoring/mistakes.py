"""What a system gets wrong: its commonest confusions, and utterances aligned with what was said."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from babblebench.scoring.edits import Step, align_words
from babblebench.scoring.experiment import Evaluation, Experiment
from babblebench.scoring.selection import titled
from babblebench.scoring.trials import is_number, snr_label
from babblebench.support.seeds import seeded

CONFUSIONS, EXAMPLES = 8, 3
MAX_ALIGNED = 3000
"""Wrong utterances of a system. Beyond this many, confusions are counted on a sample."""
_EXAMPLE_WORDS = 30


class Confusions(NamedTuple):
    system: str
    commonest: list[tuple[Step, float]]
    """Each with its share of the errors, in percent."""
    errors: int


class Example(NamedTuple):
    source: str
    condition: str
    alignments: dict[str, list[Step]]
    """By system."""


class Mistakes(NamedTuple):
    title: str
    confusions: list[Confusions]
    examples: list[Example]


def find_mistakes(experiment: Experiment) -> Iterator[Mistakes]:
    """For each training and language: of the baseline and the best other system."""
    for context in experiment.contexts:
        members = experiment.leaders(experiment.find_all(context), "wer", 2)
        pairs = {member: _transcripts(experiment, member) for member in members}
        confusions = [_confusions(e.name, found, experiment.seed) for e, found in pairs.items()]
        examples = [
            Example(
                *_describe(members[0], at),
                {member.name: _align(*found[at]) for member, found in pairs.items()},
            )
            for at in _telling_trials(list(pairs.values()), experiment.seed)
        ]
        yield Mistakes(titled("Overall", context), confusions, examples)


def _transcripts(experiment: Experiment, member: Evaluation) -> list[tuple[str, str]]:
    found = experiment.counts.transcripts(member.systems[0]).loc[member.subset.rows]
    return list(zip(found["reference"], found["hypothesis"], strict=True))


def _align(reference: str, hypothesis: str) -> list[Step]:
    return list(align_words(tuple(reference.split()), tuple(hypothesis.split())))


def _confusions(system: str, pairs: list[tuple[str, str]], seed: int) -> Confusions:
    wrong = [pair for pair in pairs if pair[0] != pair[1]]
    sample = np.sort(seeded(seed, "confusions").permutation(len(wrong))[:MAX_ALIGNED])
    counts = Counter(s for at in sample for s in _align(*wrong[at]) if s.said != s.heard)
    total = counts.total()
    commonest = [(step, 100 * count / total) for step, count in counts.most_common(CONFUSIONS)]
    return Confusions(system, commonest, total)


def _telling_trials(systems: list[list[tuple[str, str]]], seed: int) -> list[int]:
    """A random few that hold errors: if possible short, and heard differently by the systems."""

    def dullness(at: int) -> tuple[bool, bool]:
        is_long = len(systems[0][at][0].split()) > _EXAMPLE_WORDS
        return is_long, len({pairs[at][1] for pairs in systems}) == 1

    shuffled = seeded(seed, "examples").permutation(len(systems[0])).tolist()
    wrong = [at for at in shuffled if any(pairs[at][0] != pairs[at][1] for pairs in systems)]
    return sorted(sorted(wrong, key=dullness)[:EXAMPLES])


def _describe(member: Evaluation, at: int) -> tuple[str, str]:
    trial = member.subset.trials.iloc[at]
    snr = f" at {snr_label(trial['snr'])}" if is_number(trial["snr"]) else ""
    return trial["source"], f"set {trial['set']}, {trial['noise']}{snr}"
