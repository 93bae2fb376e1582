"""Which trials a selection takes in, and how much each condition weighs."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from babblebench.kaldi.utterance import CLEAN
from babblebench.scoring.count_table import CountTable
from babblebench.scoring.selection import (
    CONDITION_KEYS,
    MIXED_SNR,
    NO_SNR,
    SPEECH_KEYS,
    UnmatchedError,
    describe,
    distinct,
    only,
)
from babblebench.scoring.settings import Pairing, Selection
from babblebench.scoring.trial_errors import NO_RECORDING
from babblebench.support.arrays import Float64, Ints

AS_RECORDED = "as recorded"
"""A user's own speech, to which we added no noise, need not be clean."""

_CONDITION = list(CONDITION_KEYS)
_NOT_NUMBERS = {CLEAN: -np.inf, MIXED_SNR: np.inf, NO_SNR: np.inf}
_LABELS = {CLEAN: CLEAN, MIXED_SNR: "mixed SNR", NO_SNR: "no SNR"}


@dataclass(frozen=True, eq=False)
class TrialSubset:
    """Some trials. A rate over them is the weighted mean of their conditions' rates."""

    trials: pd.DataFrame
    conditions: Ints
    """Each trial's, numbered from 0."""
    shares: Float64
    """Of each condition; or a single one, if they are pooled."""
    description: str
    recordings: Ints
    """(replicas, trials)"""
    heard: NDArray[np.bool_] | None
    """(replicas, trials): those that each replica takes in, if that is not all of them."""

    @property
    def groups(self) -> Ints:
        """Each trial's place in ``shares``."""
        return self.conditions if len(self.shares) > 1 else np.zeros_like(self.conditions)

    @cached_property
    def noises(self) -> frozenset[int]:
        """The recordings of banks."""
        found = self.recordings if self.heard is None else self.recordings[self.heard]
        return frozenset(np.unique(found).tolist()) - {NO_RECORDING}

    @cached_property
    def rows(self) -> Ints:
        return self.trials.index.to_numpy()

    @cached_property
    def sets(self) -> frozenset[str]:
        return frozenset(self.trials["set"].unique())

    @cached_property
    def units(self) -> dict[Pairing, tuple[Ints, list[str]]]:
        """Each trial's number among the source utterances or the speakers, and their names."""
        return {"utterance": self._numbered("source"), "speaker": self._numbered("speaker")}

    def _numbered(self, column: str) -> tuple[Ints, list[str]]:
        numbers, names = pd.factorize(self.trials[column], sort=True)
        return numbers, list(names)


class Trials:
    """The test material. Aurora's rule: a set's conditions weigh alike, and sets as given."""

    def __init__(
        self, counts: CountTable, set_weights: Mapping[str, float], averaged_snrs: Iterable[str]
    ) -> None:
        self._trials = trials = counts.trials
        self._recordings = counts.deal.recordings
        self.sets = distinct(trials["set"])
        weighted = {name: set_weights[name] for name in self.sets if set_weights.get(name)}
        self.weights = weighted or dict.fromkeys(self.sets, 1.0)
        """Of the sets that an overall figure takes in."""
        self._averaged = {*averaged_snrs, MIXED_SNR, NO_SNR}
        # Selecting among the kinds of trial is far quicker than among the trials.
        noise_kinds = np.array([*counts.deal.kinds, ""], object)[self._recordings]
        every = pd.concat([trials.assign(noise_kind=own) for own in noise_kinds])
        numbers = every.groupby(list(SPEECH_KEYS), sort=False).ngroup()
        self._kind_of_trial = numbers.to_numpy().reshape(noise_kinds.shape)
        self._kinds = every.drop_duplicates(list(SPEECH_KEYS)).reset_index(drop=True)
        self._subsets: dict[str, TrialSubset] = {}

    def values(self, key: str, selection: Selection) -> list[str]:
        """The values of a key within a selection. Clean speech is an SNR here, not a noise."""
        found = distinct(filter(None, self._select(selection)[key]))
        if key == "snr":
            return sorted(found, key=snr_order)
        if key == "noise":
            return sorted(set(found) - {CLEAN}) or found
        return found if key == "set" else sorted(found)

    def subset(self, selection: Selection, *, pooled: bool = False) -> TrialSubset:
        selection = only(selection, SPEECH_KEYS)
        key = repr((selection, pooled))
        if key not in self._subsets:
            self._subsets[key] = self._subset(selection, pooled)
        return self._subsets[key]

    def _subset(self, selection: Selection, pooled: bool) -> TrialSubset:
        kinds = self._select(selection)
        if "set" not in selection and kinds["set"].isin(self.weights).any():
            kinds = kinds[kinds["set"].isin(self.weights)]
        if kinds.empty:
            raise UnmatchedError(f"no test speech has {describe(selection)}")
        if "snr" not in selection:
            kinds = self._averaged_only(kinds)
        heard = np.isin(self._kind_of_trial, kinds.index)
        rows = heard.any(axis=0)
        trials, heard = self._trials.iloc[np.flatnonzero(rows)], heard[:, rows]
        sets = trials.drop_duplicates(_CONDITION)["set"]
        weights = sets.map(self.weights) if sets.isin(self.weights).all() else 1.0
        shares = np.ones(1) if pooled else (weights / sets.map(sets.value_counts())).to_numpy(float)
        return TrialSubset(
            trials,
            trials.groupby(_CONDITION, sort=False).ngroup().to_numpy(),
            shares / shares.sum(),
            (describe(selection) or "overall") + (", pooled" if pooled else ""),
            self._recordings[:, rows],
            None if heard.all() else heard,
        )

    def _select(self, selection: Selection) -> pd.DataFrame:
        kinds, chosen = self._kinds, np.ones(len(self._kinds), bool)
        for key, values in only(selection, SPEECH_KEYS).items():
            fits = kinds[key].isin(values)
            if key in {"noise", "noise_kind"} and CLEAN in selection.get("snr", ()):
                fits |= kinds["noise"] == CLEAN  # Each noise shares its set's clean run.
            chosen &= fits.to_numpy()
        return kinds[chosen]

    def _averaged_only(self, kinds: pd.DataFrame) -> pd.DataFrame:
        """Of each set: the averaged SNRs, or failing those all noise, or else clean speech."""
        rank = (~kinds["snr"].isin(self._averaged)).astype(int) + (kinds["snr"] == CLEAN)
        return kinds[rank == rank.groupby(kinds["set"]).transform("min")]


def is_number(snr: str) -> bool:
    return snr not in _NOT_NUMBERS


def snr_order(snr: str) -> float:
    """Clean speech first, then ever more noise."""
    return _NOT_NUMBERS.get(snr) or -float(snr)


def snr_label(snr: str) -> str:
    return f"{snr} dB" if is_number(snr) else _LABELS[snr]
