"""The counts files of an experiment, as arrays of replicas by trials for each system.

A trial is one test utterance in one condition. Folds are pooled by listing their trials together.
In a bank of noises each replica deals a trial another recording, the same for every system.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from babblebench.errors import InputError
from babblebench.kaldi.utterance import CLEAN
from babblebench.scoring.counts import COUNTS_FORMAT
from babblebench.scoring.selection import (
    EDIT_MEASURES,
    MIXED_SNR,
    NO_SNR,
    SYSTEM_KEYS,
    System,
    distinct,
)
from babblebench.scoring.spreadsheet import original_text
from babblebench.scoring.trial_errors import NO_RECORDING
from babblebench.support.arrays import Int32, Ints
from babblebench.support.axes import Cell, axis_names

TOTALS = ("words", "word_errors", "letters", "letter_errors", *EDIT_MEASURES)
_DESCRIPTION = ("utterance", "source", "speaker", "gender", "noise", "snr")
OF_A_RECORDING = ("recording", "noise_kind")
"""Empty but in a bank, and absent from older counts."""
UNKNOWN_KIND = "unknown"

_SPEECH_AXES = axis_names("speech")
BLOCK_AXES = (*_SPEECH_AXES, *axis_names("pooled"))

Block = tuple[str, ...]
"""The speech of one counts file, such as a test set and a fold: a value of each of BLOCK_AXES."""


class Deal(NamedTuple):
    """Which of the banks' recordings each trial was heard in."""

    recordings: Ints
    """(replicas, trials): a place in ``names`` and ``kinds``, or NO_RECORDING."""
    names: Sequence[str]
    kinds: Sequence[str]


@dataclass(frozen=True)
class CountTable:
    trials: pd.DataFrame
    """What all replicas share, as text: each of _DESCRIPTION and BLOCK_AXES."""
    totals: Mapping[str, Mapping[System, Int32]]
    """For each of TOTALS, (replicas, trials); 0 in a set that the system was not run on."""
    files: Mapping[System, Sequence[Mapping[Block, Path]]]
    """Of each replica."""
    spans: Mapping[Block, slice]
    replicas: Sequence[str]
    deal: Deal

    @property
    def systems(self) -> list[System]:
        return list(self.files)

    @cached_property
    def spoken(self) -> pd.DataFrame:
        """The trials whose reference has words. Only they make a speaker or utterance count."""
        lengths = [words[0] for words in self.totals["words"].values()]
        return self.trials.iloc[np.flatnonzero(np.any(lengths, axis=0))]

    def transcripts(self, system: System, replica: int = 0) -> pd.DataFrame:
        """The reference and hypothesis of each trial that the system was run on."""
        parts = []
        for block, path in self.files[system][replica].items():
            part = _read(path, ("reference", "hypothesis")).map(original_text)
            parts.append(part.set_axis(self.trials.index[self.spans[block]]))
        return pd.concat(parts)


def read_counts(systems: Sequence[System], cells: Sequence[tuple[Cell, Path]]) -> CountTable:
    """From the counts file of each cell of the grid. Trials are in the order of the cells."""
    by_labels = {tuple(system.labels[key] for key in SYSTEM_KEYS): system for system in systems}
    replicas = distinct(_replica(cell) for cell, _ in cells)
    files: dict[System, list[dict[Block, Path]]] = {s: [{} for _ in replicas] for s in systems}
    for cell, path in cells:
        own = files[by_labels[tuple(cell[key] for key in SYSTEM_KEYS)]]
        own[replicas.index(_replica(cell))][tuple(cell[key] for key in BLOCK_AXES)] = path
    first: dict[Block, Path] = {}
    for paths, *_ in files.values():
        first |= {block: path for block, path in paths.items() if block not in first}
    blocks = {block: _read(path, _DESCRIPTION) for block, path in first.items()}
    spans = dict(zip(blocks, _spans(map(len, blocks.values())), strict=True))
    trials = _trials(blocks)

    shape = len(replicas), len(trials)
    totals = {name: {system: np.zeros(shape, np.int32) for system in files} for name in TOTALS}
    dealt = np.full((*shape, len(OF_A_RECORDING)), "", object)
    dealer: dict[tuple[int, Block], Path] = {}
    for system, replica in product(files, range(len(replicas))):
        for block, path in files[system][replica].items():
            counts = _read(path, ("utterance", *TOTALS, *OF_A_RECORDING))
            if not counts["utterance"].equals(blocks[block]["utterance"]):
                raise InputError(
                    f"{path}: lists other utterances than {first[block]}, so the two cannot be "
                    "paired. Remove both and run the recipe again."
                )
            heard = np.transpose([counts[name].to_numpy() for name in OF_A_RECORDING])
            if dealer.setdefault((replica, block), path) == path:
                dealt[replica, spans[block]] = heard
            elif (dealt[replica, spans[block]] != heard).any():
                raise InputError(
                    f"{path}: its utterances were heard in other noise recordings than those of "
                    f"{dealer[replica, block]}, so the two cannot be paired. Remove both and run "
                    "the recipe again."
                )
            for name in TOTALS:
                totals[name][system][replica, spans[block]] = counts[name].to_numpy()
    return CountTable(trials, totals, files, spans, replicas, _deal(dealt))


def _deal(dealt: NDArray[np.object_]) -> Deal:
    """A name means one recording in every set, room and fold. No two banks share one."""
    is_dealt = dealt[..., 0] != ""
    names, kinds = dealt[is_dealt].T
    recordings = np.full(is_dealt.shape, NO_RECORDING)
    recordings[is_dealt], found = pd.factorize(names, sort=True)
    kind_of = dict(zip(names, kinds, strict=True))
    known = [original_text(kind_of[name]) or UNKNOWN_KIND for name in found]
    return Deal(recordings, list(map(original_text, found)), known)


def _replica(cell: Cell) -> str:
    return " ".join(filter(None, (cell[key] for key in axis_names("repeated"))))


def _spans(sizes: Iterable[int]) -> Iterable[slice]:
    start = 0
    for size in sizes:
        yield slice(start, start := start + size)


def _trials(blocks: Mapping[Block, pd.DataFrame]) -> pd.DataFrame:
    parts = [
        part.map(original_text).assign(**dict(zip(BLOCK_AXES, block, strict=True)))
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
            usecols=lambda name: name in wanted or name in ("format", "missing"),
            dtype=wanted | {"format": np.int32},
            na_filter=False,
            index_col=False,
        )
        if frame["format"].max() > COUNTS_FORMAT:
            raise InputError(f"{path}: written by a newer babblebench. Upgrade to read it.")
        if "missing" in frame and (missing := int(frame["missing"].astype(bool).sum())):
            raise InputError(
                f"{path}: {missing:,} of its {len(frame):,} utterances have no hypothesis, and no "
                "verdict may rest on them. Count again, with a --hyp for every shard."
            )
        frame = frame.assign(**{n: "" for n in OF_A_RECORDING if n not in frame})[list(columns)]
        if frame.empty or any(frame[n].to_numpy().min() < 0 for n in columns if n in TOTALS):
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
