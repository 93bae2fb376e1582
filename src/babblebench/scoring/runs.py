"""Comparing systems of any recogniser, each given as the hypotheses of one or more runs."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from functools import cache
from itertools import combinations, product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from babblebench.errors import InputError, some
from babblebench.kaldi.utterance import CLEAN
from babblebench.scoring.comparison import MARGIN, Comparison, adjusted
from babblebench.scoring.normalisers import Normaliser
from babblebench.scoring.paired import Paired
from babblebench.scoring.settings import Pairing
from babblebench.scoring.significance import FEWEST_NOISES, FEWEST_REPLICAS, FEWEST_SPEAKERS
from babblebench.scoring.texts import (
    SPACING,
    TextPairs,
    Texts,
    Token,
    check_ids,
    fair_token,
    words_in,
)
from babblebench.scoring.trial_errors import NO_RECORDING, TrialErrors
from babblebench.support.arrays import Ints
from babblebench.support.messages import note, warn
from babblebench.support.scripts import character_share


class Hypotheses(NamedTuple):
    """What one training of a system recognised."""

    name: str
    heard: Texts


Systems = Sequence[tuple[str, Sequence[Hypotheses]]]
Mask = NDArray[np.bool_]


def compare_runs(
    said: Texts,
    systems: Systems,
    *,
    sources: Mapping[str, str] | None = None,
    speakers: Mapping[str, str] | None = None,
    noises: Sequence[Mapping[str, str]] = (),
    pairing: Pairing | None = None,
    parts: Sequence[Collection[str]] = (),
    token: Token = "word",
    normaliser: Normaliser | None = None,
    margin: float = MARGIN,
    seed: int = 0,
) -> list[Comparison]:
    """Test every pair, on the utterances that every run of both has answered.

    Runs are paired in order, and copies of one source are one utterance. ``noises`` gives each
    utterance's recording, once for all runs or once for each.
    ``parts`` are sets of ids: the pairs are tested in each in turn, and all tests are one family.
    """
    _check(said, systems, margin, token)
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
    if (fair := fair_token(said, token)) != token:
        warn(f"{SPACING}: give --characters, or characters=True in Python.")
    counted = [_counted(said, name, own, units, (token, fair), normaliser) for name, own in systems]
    as_written, as_read = (_in_noises(each, recordings) for each in zip(*counted, strict=True))
    if noises and not as_written[0].noises:
        warn("there are not two recordings of noise, so verdicts hold for this noise alone.")
    masks = [np.array([key in part for key in ids]) for part in parts or [said]]
    names = [name for name, _ in systems]
    tests = _Tests(names, _answered(ids, systems), masks, pairing, margin, seed)
    comparisons = tests.of(as_written)
    if any(not np.array_equal(written.errors, read.errors) for written, read in counted):
        tests.warn_of_writing(comparisons, tests.of(as_read))
    _warn_of_size(min(comparisons, key=lambda pair: pair.test.n))
    return comparisons


class _Tests(NamedTuple):
    """Which utterances each pair of systems is compared on, and how."""

    names: Sequence[str]
    answered: Sequence[Mask]
    parts: Sequence[Mask]
    pairing: Pairing | None
    margin: float
    seed: int

    def of(self, counted: Sequence[TrialErrors]) -> list[Comparison]:
        paired: dict[bytes, Paired] = {}
        comparisons = []
        for part, (a, b) in product(self.parts, combinations(range(len(counted)), 2)):
            both = part & self.answered[a] & self.answered[b]
            if not counted[a].lengths[both].any():
                raise InputError(
                    f"{self.names[a]} and {self.names[b]}: no utterance with words has a "
                    "hypothesis in every run of both, so there is nothing to compare. Decode the "
                    "rest, or select other speech."
                )
            if (key := both.tobytes()) not in paired:
                errors = [each.only(both) for each in counted]
                paired[key] = Paired(errors, self.pairing, self.margin, self.seed)
            found = paired[key].compare(a, b, reference=a)
            comparisons.append(replace(found, missing=int(sum(part & ~both))))
        return adjusted(comparisons)

    def warn_of_writing(self, as_written: list[Comparison], as_read: list[Comparison]) -> None:
        changes = [
            f"{self.names[one.a]} against {self.names[one.b]} would be {other.outcome()}, "
            f"not {one.outcome()}"
            for one, other in zip(as_written, as_read, strict=True)
            if one.outcome() != other.outcome()
        ]
        if changes:
            warn(f"a verdict hangs on ways of writing. Without them, {some(changes)}.")
        else:
            note("No verdict hangs on these ways of writing.")


def _answered(ids: Sequence[str], systems: Systems) -> list[Mask]:
    return [np.array([all(key in run.heard for run in own) for key in ids]) for _, own in systems]


def _counted(
    said: Texts,
    name: str,
    runs: Sequence[Hypotheses],
    units: Mapping[Pairing, Ints],
    tokens: tuple[Token, Token],
    normaliser: Normaliser | None,
) -> tuple[TrialErrors, TrialErrors]:
    """The errors as they are asked for, and as a reader would count them."""
    ids, pairs = sorted(said), []
    for run in runs:
        check_ids(said, run.heard, run.name, "left out of its comparisons")
        pairs.append(TextPairs(said, run.heard, run.name, normaliser))

    @cache
    def count(token: Token) -> TrialErrors:
        edits = [[found[key] for key in ids] for found in (each.edits(token) for each in pairs)]
        errors = np.array([[found.errors for found in run] for run in edits])
        return TrialErrors(errors, np.mean([[e.length for e in run] for run in edits], 0), units)

    asked, fair = map(count, tokens)
    words = [each.words for each in pairs]
    if asked.errors.any() and any(each in words[:at] for at, each in enumerate(words)):
        warn(f"{name}: some runs are identical, so the luck of training is understated.")
    excused = (each.excused(tokens[1]) for each in pairs)
    spared = np.array([[run.get(key, 0) for key in ids] for run in excused])
    return asked, replace(fair, errors=fair.errors - spared)


def _in_noises(counted: Sequence[TrialErrors], recordings: Ints | None) -> Sequence[TrialErrors]:
    if recordings is None:
        return counted
    in_noise = (recordings != NO_RECORDING).any(axis=0).astype(int)
    return [replace(each, recordings=recordings, conditions=in_noise) for each in counted]


def _check(said: Texts, systems: Systems, margin: float, token: Token) -> None:
    if len(systems) < 2:
        raise InputError("compare takes two or more systems. For one, use `score`.")
    if not any(said.values()):
        raise InputError("the reference holds no words, so there is no error rate to compare.")
    if token == "character" and not character_share(words_in(said)):
        raise InputError(
            "characters are for scripts such as Chinese, and the reference has none. Give "
            "--letters, or letters=True in Python."
        )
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
