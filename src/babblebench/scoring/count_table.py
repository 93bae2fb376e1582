"""The counts files of an experiment, as arrays of systems by trials.

A trial is one test utterance in one condition. Folds are pooled by listing their trials together.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from babblebench.errors import InputError
from babblebench.kaldi.utterance import CLEAN
from babblebench.scoring.counts import COUNTS_FORMAT
from babblebench.scoring.selection import MIXED_SNR, NO_SNR, SYSTEM_KEYS, System
from babblebench.scoring.spreadsheet import original_text
from babblebench.support.arrays import Int32
from babblebench.support.axes import Cell, axis_names

TOTALS = ("words", "word_errors", "letters", "letter_errors")
_DESCRIPTION = ("utterance", "source", "speaker", "gender", "noise", "snr")

_SPEECH_AXES = axis_names("speech")
_BLOCK_AXES = (*_SPEECH_AXES, *axis_names("pooled"))

Block = tuple[str, ...]
"""The speech of one counts file, such as a test set and a fold: a value of each of _BLOCK_AXES."""


@dataclass(frozen=True)
class CountTable:
    trials: pd.DataFrame
    """Each of SPEECH_KEYS, source and utterance, all as text."""
    totals: Mapping[str, Mapping[System, Int32]]
    """For each of TOTALS, a count a trial; 0 in a set that the system was not run on."""
    files: Mapping[System, Mapping[Block, Path]]
    spans: Mapping[Block, slice]

    @property
    def systems(self) -> list[System]:
        return list(self.files)

    def transcripts(self, system: System) -> pd.DataFrame:
        """The reference and hypothesis of each trial that the system was run on."""
        parts = []
        for block, path in self.files[system].items():
            part = _read(path, ("reference", "hypothesis")).map(original_text)
            parts.append(part.set_axis(self.trials.index[self.spans[block]]))
        return pd.concat(parts)


def read_counts(systems: Sequence[System], cells: Iterable[tuple[Cell, Path]]) -> CountTable:
    """From the counts file of each cell of the grid. Trials are in the order of the cells."""
    by_labels = {tuple(system.labels[key] for key in SYSTEM_KEYS): system for system in systems}
    files: dict[System, dict[Block, Path]] = {system: {} for system in systems}
    for cell, path in cells:
        system = by_labels[tuple(cell[key] for key in SYSTEM_KEYS)]
        files[system][tuple(cell[key] for key in _BLOCK_AXES)] = path
    first: dict[Block, Path] = {}
    for paths in files.values():
        first |= {block: path for block, path in paths.items() if block not in first}
    blocks = {block: _read(path, _DESCRIPTION) for block, path in first.items()}
    spans = dict(zip(blocks, _spans(map(len, blocks.values())), strict=True))
    trials = _trials(blocks)

    totals = {name: {s: np.zeros(len(trials), np.int32) for s in files} for name in TOTALS}
    for system, paths in files.items():
        for block, path in paths.items():
            counts = _read(path, ("utterance", *TOTALS))
            if not counts["utterance"].equals(blocks[block]["utterance"]):
                raise InputError(
                    f"{path}: lists other utterances than {first[block]}, so the two cannot be "
                    "paired. Remove both and run the recipe again."
                )
            for name in TOTALS:
                totals[name][system][spans[block]] = counts[name].to_numpy()
    return CountTable(trials, totals, files, spans)


def _spans(sizes: Iterable[int]) -> Iterable[slice]:
    start = 0
    for size in sizes:
        yield slice(start, start := start + size)


def _trials(blocks: Mapping[Block, pd.DataFrame]) -> pd.DataFrame:
    parts = [
        part.map(original_text).assign(**dict(zip(_SPEECH_AXES, block, strict=False)))
        for block, part in blocks.items()
    ]
    trials = pd.concat(parts, ignore_index=True)
    trials.loc[trials["snr"] == "", "snr"] = NO_SNR
    trials.loc[trials["noise"] == CLEAN, "snr"] = CLEAN
    for _, group in trials.groupby([*_SPEECH_AXES, "noise"]):
        # Where no utterance is heard at two SNRs, the SNR belongs to the speaker, not the test.
        if group["snr"].nunique() > 1 and group.groupby("source")["snr"].nunique().max() == 1:
            trials.loc[group.index, "snr"] = MIXED_SNR
    return trials


def _read(path: Path, columns: Sequence[str]) -> pd.DataFrame:
    wanted = {name: np.int32 if name in TOTALS else object for name in columns}
    try:
        frame = pd.read_csv(
            path,
            usecols=lambda name: name in wanted or name == "format",
            dtype=wanted | {"format": np.int32},
            na_filter=False,
            index_col=False,
        )
        if frame["format"].max() > COUNTS_FORMAT:
            raise InputError(f"{path}: written by a newer babblebench. Upgrade to read it.")
        frame = frame[list(columns)]
        if frame.empty or (frame.select_dtypes("number") < 0).any(axis=None):
            raise ValueError
    except InputError:
        raise
    except OSError as error:
        raise InputError(
            f"{path}: cannot be read: {error.strerror}. Run the recipe first, from this folder."
        ) from None
    except (ValueError, KeyError, OverflowError):
        raise InputError(
            f"{path}: not a whole counts file. Write it again with `babblebench count`."
        ) from None
    return frame
