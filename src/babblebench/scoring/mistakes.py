"""What systems get wrong: their commonest confusions, and a few utterances word by word."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from babblebench.kaldi.utterance import CLEAN
from babblebench.scoring.edits import AlignedWord, align_words
from babblebench.scoring.experiment import Evaluation, Experiment
from babblebench.scoring.selection import System, titled
from babblebench.scoring.trial_errors import NO_RECORDING
from babblebench.scoring.trials import is_number, snr_label
from babblebench.support.seeds import seeded

CONFUSIONS, EXAMPLES = 8, 3
_SYSTEMS_AN_EXAMPLE = 6
_ENHANCERS_AN_EXAMPLE = 4
_EXAMPLE_WORDS = 10


class Confusions(NamedTuple):
    system: str
    commonest: list[tuple[AlignedWord, float]]
    """Each with its share of the errors, in percent."""
    errors: int


class Hearing(NamedTuple):
    """One utterance in one condition."""

    trial: Mapping[str, str]
    condition: str
    alignments: dict[str, list[tuple[str, list[AlignedWord]]]]
    """For each front-end, the label and the words of each of its systems."""
    clip: Path | None = None
    """Its audio, if that is enhanced."""


class AlignedExample(NamedTuple):
    source: str
    reference: str
    hearings: list[Hearing]
    """Clean first, where the set has it so; then noisy, and then through each enhancer."""


def find_confusions(experiment: Experiment) -> dict[str, list[Confusions]]:
    """By title, for each training and language: of the baseline and the best other system."""
    return {
        titled("Overall", context): [
            _confusions(experiment, member)
            for member in experiment.leaders(experiment.find_all(context), "wer", 2)
        ]
        for context in experiment.contexts
    }


def _confusions(experiment: Experiment, member: Evaluation) -> Confusions:
    """Over every utterance of every replica."""
    wrong = Counter[tuple[str, str]]()
    for replica in range(experiment.replicas):
        found = experiment.counts.transcripts(member.systems[0], replica).loc[member.subset.rows]
        pairs = zip(found["reference"], found["hypothesis"], strict=True)
        wrong.update(pair for pair in pairs if pair[0] != pair[1])
    counts = Counter[AlignedWord]()
    for alignment, times in zip(align_words(wrong), wrong.values(), strict=True):
        for word in alignment:
            counts[word] += times * (word.said != word.heard)
    total = counts.total()
    commonest = [(word, 100 * count / total) for word, count in (+counts).most_common(CONFUSIONS)]
    return Confusions(member.title, commonest, total)


def find_examples(experiment: Experiment) -> list[AlignedExample]:
    """As the first replica of the baseline and the best other systems heard them."""
    if not (contexts := experiment.contexts):
        return []
    limit = max(2, _SYSTEMS_AN_EXAMPLE // len(contexts))
    if experiment.signals.audio:
        limit = max(limit, _ENHANCERS_AN_EXAMPLE)
    members = {
        titled(member.title, context): member
        for context in contexts
        for member in experiment.leaders(experiment.find_all(context), "wer", limit)
    }
    systems = {label: member.systems[0] for label, member in members.items()}
    texts = {label: experiment.counts.transcripts(system) for label, system in systems.items()}
    trials, overall = experiment.counts.trials, next(iter(members.values())).subset.rows
    audios = [experiment.signals.audio[s] for s in systems.values() if _is_enhanced(experiment, s)]
    clips = {audio: experiment.signals.clips[audio] for audio in audios}
    # Of enhanced audio only a few clips outlast the run.
    overall = overall[[all(at in each for each in clips.values()) for at in overall]]
    examples = []
    for at in _telling([text.loc[overall] for text in texts.values()], trials, experiment.seed):
        source, name = trials["source"][at], trials["set"][at]
        clean = (trials["source"] == source) & (trials["set"] == name) & (trials["noise"] == CLEAN)
        rows = dict.fromkeys([*trials.index[clean][:1], at])
        plain = {label: s for label, s in systems.items() if not _is_enhanced(experiment, s)}
        hearings = [_hearing(experiment, row, plain, texts) for row in rows]
        for audio, own in clips.items():
            behind = {k: s for k, s in systems.items() if experiment.signals.audio[s] is audio}
            name = experiment.enhancer(next(iter(behind.values())))
            hearing = _hearing(experiment, at, behind, texts)
            hearings.append(hearing._replace(condition=f"enhanced by {name}", clip=own[at]))
        examples.append(
            AlignedExample(source, next(iter(texts.values()))["reference"][at], hearings)
        )
    return examples


def _is_enhanced(experiment: Experiment, system: System) -> bool:
    return system.labels["enhancer"] not in experiment.unenhanced


def _telling(texts: Sequence[pd.DataFrame], trials: pd.DataFrame, seed: int) -> Iterator[int]:
    """A random few, each of another utterance: if possible short, and heard differently."""
    heard = pd.concat([text["hypothesis"] for text in texts], axis=1)
    dullness = pd.DataFrame(
        {
            "is_long": texts[0]["reference"].str.count(" ").clip(lower=_EXAMPLE_WORDS - 1),
            "is_agreed": heard.eq(heard.iloc[:, 0], axis=0).all(axis=1),
            "is_right": texts[0]["reference"] == texts[0]["hypothesis"],
            "chance": seeded(seed, "examples").random(len(heard)),
        }
    )
    dullness["is_right"] &= dullness["is_agreed"]
    order = dullness.sort_values(list(dullness.columns)).index
    yield from sorted(trials.loc[order].drop_duplicates("source").index[:EXAMPLES])


def _hearing(
    experiment: Experiment,
    at: int,
    systems: Mapping[str, System],
    texts: Mapping[str, pd.DataFrame],
) -> Hearing:
    counts = experiment.counts
    trial = {key: counts.trials[key][at] for key in counts.trials.columns}
    recording = counts.deal.recordings[0, at]
    noise = (experiment.unmixed if trial["noise"] == CLEAN else trial["noise"]) + (
        "" if recording == NO_RECORDING else f" ({counts.deal.names[recording]})"
    )
    snr = f" at {snr_label(trial['snr'])}" if is_number(trial["snr"]) else ""
    hearing = Hearing(trial, f"{noise}{snr}, set {trial['set']}", {})
    pairs = [(texts[label]["reference"][at], texts[label]["hypothesis"][at]) for label in systems]
    for (label, system), words in zip(systems.items(), align_words(pairs), strict=True):
        name = experiment.listener(system) if system.labels["enhancer"] else label
        hearing.alignments.setdefault(system.labels["frontend"], []).append((name, words))
    return hearing
