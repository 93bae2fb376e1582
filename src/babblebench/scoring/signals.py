"""The STOI and SI-SDR of an experiment, as arrays of replicas by trials for each audio.

Systems that hear one enhancer's output share one audio, which is tested once. It is a ``System``
with only the labels that they have in common.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

import numpy as np

from babblebench.errors import InputError
from babblebench.scoring.count_table import Block, CountTable
from babblebench.scoring.measured import read_measured
from babblebench.scoring.scales import SIGNAL_MEASURES
from babblebench.scoring.selection import System, UnmatchedError
from babblebench.scoring.signal_measures import STOI_SECONDS
from babblebench.scoring.trials import TrialSubset
from babblebench.support.arrays import Bools, Float64

_Folders = dict[tuple[int, Block], Path]
"""What `measure` wrote, for each replica and block of speech."""


@dataclass(frozen=True)
class Signals:
    """Empty in a recipe without enhancers."""

    audio: dict[System, System] = field(default_factory=dict)
    """What each system hears."""
    values: dict[System, dict[str, Float64]] = field(default_factory=dict)
    """By audio and measure: (replicas, trials), NaN where there is no measurement."""
    clips: dict[System, dict[int, Path]] = field(default_factory=dict)
    """By audio and trial, in the first replica."""

    @property
    def is_shared(self) -> bool:
        """Whether the enhancer alone decides the audio. A tuned `keep` is a recogniser's own."""
        return len({each.labels["enhancer"] for each in self.values}) == len(self.values)

    def of(self, system: System) -> Mapping[str, Float64]:
        return self.values[self.audio[system]] if self.audio else {}

    def on(self, audios: Sequence[System], measure: str, subset: TrialSubset) -> Float64:
        """(replicas, trials); of several audios, the best. Refused unless it has a mean."""
        values: Float64 = np.max([self.values[e][measure][:, subset.rows] for e in audios], axis=0)
        if subset.heard is not None:
            values[~subset.heard & np.isinf(values)] = 0

        def set_of(is_faulty: Bools) -> str:
            return f"set {subset.trials['set'].iloc[int(is_faulty.argmax())]}"

        known = np.bincount(subset.conditions, ~np.isnan(values).any(axis=0))[subset.conditions]
        if not known.all():
            ratios = self.values[audios[0]]["si_sdr"][0, subset.rows][known == 0]
            raise UnmatchedError(
                f"{set_of(known == 0)} was not mixed from clean speech, so there is nothing "
                "to measure it against"
                if np.isnan(ratios).all()
                else f"no utterance of {set_of(known == 0)} has the {STOI_SECONDS} s of speech "
                "that STOI needs"
            )
        if (is_infinite := np.isinf(values).sum(axis=0) > 0).any():
            cause = "is silent" if np.nanmin(values) == -np.inf else "is the clean speech itself"
            raise UnmatchedError(
                f"with {audios[0].name}, some audio of {set_of(is_infinite)} {cause}, so its "
                "SI-SDR is infinite"
            )
        return values


def read_signals(counts: CountTable, measured: Mapping[Path, Path]) -> Signals:
    """``measured`` has the folder that goes with each counts file."""
    signals, read = Signals(), cache(read_measured)
    groups = _by_audio(counts, measured)
    enhancers = [systems[0].labels["enhancer"] for systems, _ in groups]
    for systems, folders in groups:
        audio = _audio_of(systems, is_only=enhancers.count(systems[0].labels["enhancer"]) == 1)
        shape = len(counts.replicas), len(counts.trials)
        values = signals.values[audio] = {name: np.full(shape, np.nan) for name in SIGNAL_MEASURES}
        clips = signals.clips[audio] = {}
        signals.audio.update(dict.fromkeys(systems, audio))
        for (replica, block), folder in folders.items():
            span, found = counts.spans[block], read(folder)
            if found.keys() != set(ids := counts.trials["utterance"].iloc[span]):
                raise InputError(
                    f"{folder}: lists other utterances than the counts. Remove it and run the "
                    "recipe again."
                )
            rows = [found[key] for key in ids]
            for name, array in values.items():
                array[replica, span] = [getattr(row, name) for row in rows]
            if not replica:
                clips |= {at: folder / r.clip for at, r in enumerate(rows, span.start) if r.clip}
    return signals


def _by_audio(
    counts: CountTable, measured: Mapping[Path, Path]
) -> list[tuple[list[System], _Folders]]:
    groups: list[tuple[list[System], _Folders]] = []
    for system, replicas in counts.files.items():
        own = {
            (replica, block): measured[path]
            for replica, files in enumerate(replicas)
            for block, path in files.items()
        }
        for systems, folders in groups:
            is_alike = all(folders.get(place, folder) == folder for place, folder in own.items())
            if is_alike and systems[0].labels["enhancer"] == system.labels["enhancer"]:
                systems.append(system)
                folders.update(own)
                break
        else:
            groups.append(([system], own))
    return groups


def _audio_of(systems: Sequence[System], *, is_only: bool) -> System:
    labels = {
        key: value if all(each.labels.get(key) == value for each in systems) else ""
        for key, value in systems[0].labels.items()
    }
    sets = frozenset(name for each in systems for name in each.sets)
    return System(labels, sets, {}, labels["enhancer"] if is_only else systems[0].name)
