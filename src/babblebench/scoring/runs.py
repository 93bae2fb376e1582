"""Comparing systems of any recogniser, each given as the hypotheses of one or more runs."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

import numpy as np

from babblebench.errors import InputError, some
from babblebench.kaldi.utterance import CLEAN
from babblebench.scoring.comparison import MARGIN, Comparison, Paired, adjusted
from babblebench.scoring.edits import letter_edits, word_edits
from babblebench.scoring.settings import Pairing
from babblebench.scoring.significance import FEWEST_NOISES, FEWEST_REPLICAS, FEWEST_SPEAKERS
from babblebench.scoring.texts import Texts, paired_words
from babblebench.scoring.trial_errors import NO_RECORDING, TrialErrors
from babblebench.support.arrays import Ints
from babblebench.support.messages import warn


class Hypotheses(NamedTuple):
    """What one training of a system recognised."""

    name: str
    heard: Texts


def compare_runs(
    said: Texts,
    systems: Sequence[tuple[str, Sequence[Hypotheses]]],
    *,
    sources: Mapping[str, str] | None = None,
    speakers: Mapping[str, str] | None = None,
    noises: Sequence[Mapping[str, str]] = (),
    pairing: Pairing | None = None,
    letters: bool = False,
    normalise: bool = False,
    margin: float = MARGIN,
    seed: int = 0,
) -> list[Comparison]:
    """Test every pair, on the utterances that every run of both has answered.

    Runs are paired in order, and copies of one source are one utterance. ``noises`` gives each
    utterance's recording, once for all runs or once for each.
    """
    _check(said, systems, margin)
    ids, runs = sorted(said), len(systems[0][1])
    units: dict[Pairing, Ints] = {"utterance": _numbered(ids, sources, "source")}
    recordings = _recordings(ids, noises, runs) if noises else None
    if speakers is not None:
        units["speaker"] = _numbered(ids, speakers, "speaker")
    elif pairing == "speaker":
        raise InputError("the speakers are not known. Name them with --utt2spk.")
    elif (runs > 1 or noises) and pairing is None:
        pairing = "utterance"
        warn(
            "the speakers are not known, so utterances are paired, and verdicts hold for these "
            "speakers alone. Name them with --utt2spk, or speakers= in Python."
        )
    counted = [_counted(said, ids, name, own, units, letters, normalise) for name, own in systems]
    if recordings is not None:
        in_noise = (recordings != NO_RECORDING).any(axis=0).astype(int)
        counted = [replace(each, recordings=recordings, conditions=in_noise) for each in counted]
        if not counted[0].noises:
            warn("there are not two recordings of noise, so verdicts hold for this noise alone.")
    answered = [
        np.array([all(key in run.heard for run in own) for key in ids]) for _, own in systems
    ]
    paired: dict[bytes, Paired] = {}
    comparisons = []
    for a, b in combinations(range(len(systems)), 2):
        both = answered[a] & answered[b]
        if not counted[a].lengths[both].any() and not both.all():
            raise InputError(
                f"{systems[a][0]} and {systems[b][0]}: no utterance with words has a hypothesis "
                "in every run of both, so there is nothing to compare. Decode the rest."
            )
        if (key := both.tobytes()) not in paired:
            paired[key] = Paired([each.only(both) for each in counted], pairing, margin, seed)
        comparisons.append(replace(paired[key].compare(a, b, reference=a), missing=int(sum(~both))))
    comparisons = adjusted(comparisons)
    _warn_of_size(min(comparisons, key=lambda pair: pair.test.n))
    return comparisons


def _counted(
    said: Texts,
    ids: Sequence[str],
    name: str,
    runs: Sequence[Hypotheses],
    units: Mapping[Pairing, Ints],
    letters: bool,
    normalise: bool,
) -> TrialErrors:
    count, fate = letter_edits if letters else word_edits, "left out of its comparisons"
    pairs = [paired_words(said, run.heard, run.name, fate, normalise=normalise) for run in runs]
    edits = [[count(*each[key]) for key in ids] for each in pairs]
    errors = np.array([[found.errors for found in run] for run in edits])
    lengths = np.mean([[found.length for found in run] for run in edits], axis=0)
    if errors.any() and any(each in pairs[:at] for at, each in enumerate(pairs)):
        warn(f"{name}: some runs are identical, so the luck of training is understated.")
    return TrialErrors(errors, lengths, units)


def _check(said: Texts, systems: Sequence[tuple[str, Sequence[Hypotheses]]], margin: float) -> None:
    if len(systems) < 2:
        raise InputError("compare takes two or more systems. For one, use `score`.")
    if not any(said.values()):
        raise InputError("the reference holds no words, so there is no error rate to compare.")
    if len({len(runs) for _, runs in systems}) > 1 or not systems[0][1]:
        counts = some([f"{name} has {len(runs)}" for name, runs in systems])
        raise InputError(f"each system needs the same number of runs, but {counts}.")
    if not 0 <= margin <= 1:
        raise InputError(f"the margin is a share of the errors, such as 0.1, not {margin}.")


def _numbered(ids: Sequence[str], names: Mapping[str, str] | None, what: str) -> Ints:
    if names is not None and (missing := [key for key in ids if key not in names]):
        raise InputError(f"there is no {what} for {some(missing)}. Name one for each utterance.")
    labels = ids if names is None else [names[key] for key in ids]
    return np.unique(labels, return_inverse=True)[1]


def _recordings(ids: Sequence[str], noises: Sequence[Mapping[str, str]], runs: int) -> Ints:
    """(runs, utterances), numbered alike in all runs."""
    if len(noises) not in {1, runs}:
        raise InputError(
            f"the noises are given {len(noises)} times, but each system has {runs} "
            f"run{'s' if runs > 1 else ''}. Give them once, or once for each run."
        )
    if missing := [key for key in ids if not all(each.get(key) for each in noises)]:
        raise InputError(
            f"there is no recording of noise for {some(missing)}. Name one for each utterance, "
            f"or '{CLEAN}' if it has none."
        )
    names = np.array([[each[key] for key in ids] for each in noises])
    numbers = np.unique(names, return_inverse=True)[1].reshape(names.shape)
    return np.broadcast_to(np.where(names == CLEAN, NO_RECORDING, numbers), (runs, len(ids)))


def _warn_of_size(pair: Comparison) -> None:
    unit, n = pair.test.unit, pair.test.n
    if pair.wordless:
        warn(pair.wordless_note)
    if not pair.could_be_significant:
        other_way = " For a verdict on these alone, give --pairing utterance, or no speakers=."
        too_few = f"there are too few {unit}s, {n}, for any result to be significant."
        warn(too_few + other_way if unit == "speaker" else too_few)
    elif unit == "speaker" and n < FEWEST_SPEAKERS:
        warn(f"with only {n} speakers, only a very large difference can be significant.")
    if 0 < pair.noises < FEWEST_NOISES:
        warn(f"with only {pair.noises} recordings of noise, only a large difference can show.")
    if 1 < pair.replicas < FEWEST_REPLICAS:
        warn(f"with {pair.replicas} runs the test is rough. Give {FEWEST_REPLICAS} or more.")
