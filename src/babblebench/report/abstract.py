"""What was done, in a paragraph that could go into a paper."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from babblebench.kaldi.utterance import CLEAN
from babblebench.report.captions import MOST_NAMED, all_or_count, counted
from babblebench.scoring.comparison import listed
from babblebench.scoring.experiment import Experiment
from babblebench.scoring.selection import MIXED_SNR, distinct
from babblebench.scoring.significance import LEVEL
from babblebench.scoring.trials import AS_RECORDED, is_number


class Conditions(NamedTuple):
    """Of a training set."""

    noises: Sequence[str]
    snrs: Sequence[float]
    is_recorded: bool
    share: float


class RecogniserFacts(NamedTuple):
    name: str
    description: str
    is_trained: bool
    is_tuned: bool


class EnhancerFacts(NamedTuple):
    name: str
    enhances_training: bool
    chooses_keep: bool


class Study(NamedTuple):
    """What the counts do not tell."""

    corpus: str
    training_size: tuple[int, int] | None
    """Utterances and speakers, if the speech is still there."""
    shared_speakers: int
    folds: str
    recognisers: Sequence[RecogniserFacts]
    trainings: Sequence[Conditions]
    rooms: Collection[str]
    normaliser: str = ""
    aligner: str = ""
    """The front-end whose alignment all share."""
    enhancers: Sequence[EnhancerFacts] = ()


def abstract(experiment: Experiment, study: Study) -> str:
    parts = (_systems, _speech, _enhancers, _recogniser, _alignment, _normaliser, _test)
    return " ".join(filter(None, (part(experiment, study) for part in parts)))


def _systems(experiment: Experiment, study: Study) -> str:
    frontends = distinct(filter(None, (each.labels["frontend"] for each in experiment.systems)))
    names = list(map(experiment.title_of, frontends))
    if experiment.rivals or not names:
        recognisers = distinct(each.name for each in study.recognisers)
        verb = "were compared" if len(recognisers) > 1 else "was evaluated"
        fed = f", with the {_named('front-end', names)}," if names else ""
        return f"The {_named('recogniser', recognisers)} {verb}{fed} on {study.corpus}."
    if len(names) == 1:
        return f"The front-end {names[0]} was evaluated on {study.corpus}."
    baseline = experiment.title_of(experiment.baseline)
    others = [name for name in names if name != baseline]
    subject = f"{_named('front-end', others)} {'were' if len(others) > 1 else 'was'}"
    return f"The {subject} compared with the baseline, {baseline}, on {study.corpus}."


def _speech(experiment: Experiment, study: Study) -> str:
    trials = experiment.counts.trials
    size = _size(*experiment.counts.spoken[["source", "speaker"]].nunique())
    if study.training_size:
        size += f", {study.shared_speakers or 'none'} of whom also spoke in training"
    noises = set(trials["noise"]) - {CLEAN}
    snrs = trials["snr"].unique()
    heard = [experiment.unmixed if noises else AS_RECORDED] if CLEAN in snrs else []
    if noises:
        own = " at an SNR for each speaker" if MIXED_SNR in snrs else ""
        at = _at(float(snr) for snr in snrs if is_number(snr)) or own
        heard.append(f"{_surroundings(noises, study.rooms)}{at}")
    dealt = ""
    if experiment.noises:
        afresh = ", afresh in each replica" if experiment.replicas > 1 else ""
        dealt = (
            f" In all, {experiment.noises:,} recordings of noise were dealt out over the utterances"
            f"{afresh}, alike for every system."
        )
    folds = f", tested in {study.folds}," if study.folds else ""
    return f"The test speech{folds} was {size}. It was heard {' and '.join(heard)}.{dealt}"


def _enhancers(experiment: Experiment, study: Study) -> str:
    if not study.enhancers:
        return ""
    names = _named("enhancer", [each.name for each in study.enhancers])
    sentences = [f"It was {'also ' * bool(experiment.unenhanced)}heard through the {names}."]
    if both := [each.name for each in study.enhancers if each.enhances_training]:
        sentences.append(f"With {all_or_count(both)}, the training speech was enhanced too.")
    if chosen := [each.name for each in study.enhancers if each.chooses_keep]:
        sentences.append(
            f"With {all_or_count(chosen)}, a share of the noisy signal was added back, which was "
            "chosen for each system on held-out speech."
        )
    if any(np.isfinite(each["si_sdr"]).any() for each in experiment.signals.values.values()):
        added = "room and noise were" if study.rooms else "noise was"
        sentences.append(
            f"STOI and SI-SDR were measured against the speech before the {added} added."
        )
    return " ".join(sentences)


def _recogniser(experiment: Experiment, study: Study) -> str:
    size = f" on {_size(*study.training_size)}," if study.training_size and not study.folds else ""
    ways = _trainings(study)
    every = study.recognisers
    trained, tuned = [e for e in every if e.is_trained], [e for e in every if e.is_tuned]
    is_alike = len(tuned) in {0, len(every)} or len({each.name for each in every}) == 1
    if "recogniser" not in experiment.rivals and len(trained) == len(every) and is_alike:
        kind = " and, separately, ".join(distinct(each.description for each in every))
        how = "tuned" if tuned == trained else "run both as set and tuned"
        tuning = f" Its search was {how} on held-out speech." if tuned else ""
        return f"The recogniser used {kind}, trained{size} {ways}.{tuning}"

    def subject(some: Sequence[RecogniserFacts]) -> str:
        names = distinct(each.name for each in some)
        if len(some) == len(every) > 1:
            return "Each was"
        return f"Of these, {all_or_count(names)} {'were' if len(names) > 1 else 'was'}"

    uses = distinct(f"{each.name} used {each.description}" for each in every)
    sentences = [f"The recogniser {'; '.join(uses)}."]
    if trained:
        sentences.append(f"{subject(trained)} trained{size} {ways}.")
    if tuned:
        sentences.append(f"{subject(tuned)} tuned on held-out speech.")
    return " ".join(sentences)


def _trainings(study: Study) -> str:
    shares = defaultdict[str, set[float]](set)
    for noises, snrs, is_recorded, share in study.trainings:
        plain = "as recorded" if is_recorded else "without added noise"
        shares[f"{_surroundings(noises, study.rooms)}{_at(snrs)}" if noises else plain].add(share)

    def amounts(own: set[float]) -> str:
        percents = listed(*(f"{100 * share:.3g}" for share in sorted(own)))
        return "" if own == {1} else f" (on {percents} % of the speech)"

    return " and, separately, ".join(way + amounts(own) for way, own in shares.items())


def _alignment(experiment: Experiment, study: Study) -> str:
    source = f"one alignment of the speech before any noise was added, made with {study.aligner}"
    return study.aligner and f"The HMMs of all front-ends started from {source}."


def _normaliser(experiment: Experiment, study: Study) -> str:
    return study.normaliser and f"Words were scored after {study.normaliser}, on both sides."


def _test(experiment: Experiment, study: Study) -> str:
    level, unit = f"at the {100 * LEVEL:g} % level with Holm's correction", experiment.unit()
    if experiment.replicas == 1:
        trained, test = "once", f"Wilcoxon's signed-rank test over {unit}s"
    else:
        trained = (
            f"{experiment.replicas} times, on fresh draws of the training utterances and their "
            "noise that were the same for all"
        )
        test = f"a t-test crossed over these replicas and the test {unit}s"
    if experiment.noises:
        replicas = "these replicas, " if experiment.replicas > 1 else ""
        test = f"a t-test crossed over {replicas}the test {unit}s and the noise recordings"
    tested = f" Differences in error rate were judged by {test}, {level}."
    are_trained = [each.is_trained for each in study.recognisers]
    subject = "Each system" if all(are_trained) else "Each system that needs it"
    training = f"{subject} was trained {trained}." if any(are_trained) else ""
    if not all(are_trained) and experiment.replicas > 1:
        redrawn = "draws of the noise alone" if experiment.noises else "copies, and add no evidence"
        training += (
            f" The {experiment.replicas} replicas of a system that is not trained are {redrawn}."
        )
    return f"{training}{tested if len(experiment.systems) > 1 else ''}".strip()


def _surroundings(labels: Iterable[str], rooms: Collection[str]) -> str:
    """From the labels of conditions, such as rain, office and office+rain."""
    found: dict[str, list[str]] = {"rooms": [], "noise": []}
    for label in labels:
        room = next((name for name in rooms if f"{label}+".startswith(f"{name}+")), "")
        found["rooms"].append(room)
        found["noise"].append(label[len(room) + 1 :] if room else label)
    named = {kind: sorted(set(names) - {""}) for kind, names in found.items()}
    return " and ".join(
        f"in {kind} ({all_or_count(names)})" for kind, names in named.items() if names
    )


def _size(utterances: int, speakers: int) -> str:
    return f"{counted(utterances, 'utterance')} of {counted(speakers, 'speaker')}"


def _at(snrs: Iterable[float]) -> str:
    values = [f"{snr:g}" for snr in sorted(set(snrs), reverse=True)]
    return f" at {all_or_count(values)} dB SNR" if values else ""


def _named(noun: str, names: Sequence[str]) -> str:
    if len(names) > MOST_NAMED:
        return f"{len(names)} {noun}s"
    return f"{noun}{'s' if len(names) > 1 else ''} {listed(*names)}"
