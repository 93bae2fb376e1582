"""counts.npz: a study's counts in a megabyte or so, for placing a newcomer among its systems."""

import io
import json
import zipfile
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from babblebench.errors import InputError
from babblebench.scoring.count_table import TOTALS, CountTable, Deal
from babblebench.scoring.experiment import Learning
from babblebench.scoring.selection import SYSTEM_KEYS, System
from babblebench.support.arrays import Float32

BOARD_FILE, BOARD_FORMAT = "counts.npz", 1
_MIXTURES = "mixtures/"
_ROUNDING = 2e-3
"""What another processor may make of a level in dB, or of a gain."""


@dataclass(frozen=True)
class Board:
    counts: CountTable
    """It has no files, and so no transcripts."""
    mixtures: Mapping[str, Float32]
    """For each mixed set, figures that would change with any mixture's speech or noise."""
    learned: Mapping[str, Sequence[Learning]]
    version: str
    """Of the babblebench that counted."""

    def what_differs(self, other: "Board") -> str:
        """In the speech that the systems of the two heard. Empty if nothing does."""
        ours, theirs = self.counts, other.counts
        if ours.replicas != theirs.replicas or not _same_table(ours.trials, theirs.trials):
            return "the test utterances"
        if not np.array_equal(_recordings(ours.deal), _recordings(theirs.deal)):
            return "the noise recordings of the test"
        for name in sorted({*self.mixtures, *other.mixtures}):
            a, b = (each.mixtures.get(name, np.empty(0)) for each in (self, other))
            if a.shape != b.shape or not np.allclose(a, b, 0, _ROUNDING, equal_nan=True):
                return f"the mixtures of {name}"
        return ""

    def joined_by(self, newcomer: CountTable) -> CountTable:
        """With the newcomer's systems first."""
        totals = {name: {**newcomer.totals[name], **self.counts.totals[name]} for name in TOTALS}
        return replace(newcomer, totals=totals, files={**newcomer.files, **self.counts.files})

    def utterances(self) -> pd.DataFrame:
        """A row for each system, replica and utterance."""
        counts, parts = self.counts, []
        recordings, kinds = _recordings(counts.deal), np.array([*counts.deal.kinds, ""])
        for system in counts.systems:
            for at, replica in enumerate(counts.replicas):
                own = counts.trials.assign(
                    **{key: system.labels[key] for key in SYSTEM_KEYS},
                    **{name: counts.totals[name][system][at].astype(np.int64) for name in TOTALS},
                    replica=replica,
                    recording=recordings[at],
                    noise_kind=kinds[counts.deal.recordings[at]],
                )
                parts.append(own[own["set"].isin(system.sets)])
        return pd.concat(parts, ignore_index=True)


def write_board(path: Path, board: Board) -> None:
    counts = board.counts
    header = {
        "format": BOARD_FORMAT,
        "babblebench": board.version,
        "systems": [{**vars(each), "sets": sorted(each.sets)} for each in counts.systems],
        "learned": board.learned,
        "replicas": counts.replicas,
        "trials": counts.trials.to_dict("list"),
        "noises": [counts.deal.names, counts.deal.kinds],
    }
    arrays: dict[str, Any] = {"recordings": counts.deal.recordings.astype(np.int32)}
    for name in TOTALS:
        stacked = np.array([counts.totals[name][system] for system in counts.systems])
        arrays[name] = stacked.astype(np.min_scalar_type(stacked.max()))
    arrays |= {_MIXTURES + name: figures for name, figures in board.mixtures.items()}
    np.savez_compressed(path, header=np.frombuffer(json.dumps(header).encode(), np.uint8), **arrays)


def parse_board(content: bytes, path: Path) -> Board:
    try:
        with np.load(io.BytesIO(content)) as arrays:
            header = json.loads(arrays["header"].tobytes())
            if header["format"] > BOARD_FORMAT:
                raise InputError(f"{path}: written by a newer babblebench. Upgrade to read it.")
            return _board(header, arrays)
    except InputError:
        raise
    except (ValueError, KeyError, TypeError, EOFError, zipfile.BadZipFile, zlib.error):
        raise InputError(f"{path}: damaged. Copy it again, or run its recipe.") from None


def _board(header: Mapping[str, Any], arrays: Mapping[str, Any]) -> Board:
    systems = [System(**{**each, "sets": frozenset(each["sets"])}) for each in header["systems"]]
    counts = CountTable(
        trials=pd.DataFrame(header["trials"], dtype=object),
        totals={n: dict(zip(systems, arrays[n].astype(np.int32), strict=True)) for n in TOTALS},
        files={system: [] for system in systems},
        spans={},
        replicas=header["replicas"],
        deal=Deal(arrays["recordings"], *header["noises"]),
    )
    mixtures = {k.removeprefix(_MIXTURES): arrays[k] for k in arrays if k.startswith(_MIXTURES)}
    return Board(counts, mixtures, header["learned"], header["babblebench"])


def _recordings(deal: Deal) -> Any:
    """(replicas, trials): each one's name, or ''."""
    return np.array([*deal.names, ""])[deal.recordings]


def _same_table(a: pd.DataFrame, b: pd.DataFrame) -> bool:
    """In the columns that both have, so that a later version may add one."""
    return all(a[name].tolist() == b[name].tolist() for name in a.columns.intersection(b.columns))
