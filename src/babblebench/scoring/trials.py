"""Which trials a selection takes in, and how much each condition weighs."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from babblebench.kaldi.utterance import CLEAN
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
from babblebench.support.arrays import Float64, Ints

_CONDITION = list(CONDITION_KEYS)
_NOT_NUMBERS = {CLEAN: -np.inf, MIXED_SNR: np.inf, NO_SNR: np.inf}
_LABELS = {CLEAN: CLEAN, MIXED_SNR: "mixed SNR", NO_SNR: "no SNR"}


@dataclass(frozen=True, eq=False)
class TrialSubset:
    """Some trials. A rate over them is the weighted mean of their conditions' rates."""

    trials: pd.DataFrame
    conditions: Ints
    """Each trial's place in ``shares``."""
    shares: Float64
    description: str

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
        self, trials: pd.DataFrame, set_weights: Mapping[str, float], averaged_snrs: Iterable[str]
    ) -> None:
        self._trials = trials
        self.sets = distinct(trials["set"])
        weighted = {name: set_weights[name] for name in self.sets if set_weights.get(name)}
        self.weights = weighted or dict.fromkeys(self.sets, 1.0)
        """Of the sets that an overall figure takes in."""
        self._averaged = {*averaged_snrs, MIXED_SNR, NO_SNR}
        # Selecting among the kinds of trial is far quicker than among the trials.
        groups = trials.groupby(list(SPEECH_KEYS), sort=False)
        self._kind_of_trial = groups.ngroup().to_numpy()
        self._kinds = trials.drop_duplicates(list(SPEECH_KEYS)).reset_index(drop=True)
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
        trials = self._trials[np.isin(self._kind_of_trial, kinds.index)]
        description = describe(selection) or "overall"
        if pooled:
            return TrialSubset(
                trials, np.zeros(len(trials), int), np.ones(1), f"{description}, pooled"
            )
        sets = trials.drop_duplicates(_CONDITION)["set"]
        weights = sets.map(self.weights) if sets.isin(self.weights).all() else 1.0
        shares = (weights / sets.map(sets.value_counts())).to_numpy(float)
        conditions = trials.groupby(_CONDITION, sort=False).ngroup().to_numpy()
        return TrialSubset(trials, conditions, shares / shares.sum(), description)

    def _select(self, selection: Selection) -> pd.DataFrame:
        kinds, chosen = self._kinds, np.ones(len(self._kinds), bool)
        for key, values in only(selection, SPEECH_KEYS).items():
            # Each noise shares its set's clean run.
            shared = [CLEAN] if key == "noise" and CLEAN in selection.get("snr", ()) else []
            chosen &= kinds[key].isin(values + shared).to_numpy()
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
