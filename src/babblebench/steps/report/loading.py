"""A results folder as tables for pandas."""

import io
import warnings
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from os import PathLike
from pathlib import Path

import pandas as pd

from babblebench.errors import InputError, require_type
from babblebench.scoring import records
from babblebench.scoring.board import BOARD_FILE, parse_board
from babblebench.scoring.count_table import OF_A_RECORDING
from babblebench.scoring.spreadsheet import original_text
from babblebench.support.axes import axis_names
from babblebench.support.snapshot import Snapshot
from babblebench.support.text import read_lines

_TEXT = {
    *axis_names(),
    *"noise snr token speech measure unit a b better verdict claim expect outcome".split(),
    *"unit_crossed limited_by utterance source speaker gender reference hypothesis".split(),
    *OF_A_RECORDING,
}
"""Read as written, though a word or a name may look like a number, or be `NA`."""
_UTTERANCES = "utterances.csv", "utterances.csv.gz"
_TABLES = "scores.csv", *_UTTERANCES, BOARD_FILE, "significance.csv", "claims.csv"
_FILES = *_TABLES, "summary.txt", "report.html"


@dataclass(frozen=True)
class Results:
    """What the folder held when this was made, whatever becomes of the folder afterwards.

    Each table is parsed when it is first used. A column that an older babblebench did not write
    is empty, and so is its ``utterances``.
    """

    folder: Path
    _files: tuple[Snapshot, ...] = field(init=False, repr=False)

    def __post_init__(self) -> None:
        folder = Path(self.folder).absolute()
        object.__setattr__(self, "_files", tuple(Snapshot.of(folder / name) for name in _FILES))

    @cached_property
    def scores(self) -> pd.DataFrame:
        """A row for each system and condition, with counts summed over replicas."""
        return _read(self._file("scores.csv"), records.SCORES)

    @cached_property
    def utterances(self) -> pd.DataFrame:
        """A row for each system, replica and utterance: its reference, hypothesis and counts.

        A published board has the counts alone.
        """
        for file in map(self._file, _UTTERANCES):
            if file.version:
                return _read(file, records.UTTERANCES).fillna({"reference": "", "hypothesis": ""})
        if (file := self._file(BOARD_FILE)).version:
            table = parse_board(file.read(), file.path).utterances().replace("", None)
            return table.reindex(columns=records.UTTERANCES)
        warnings.warn(
            f"{self.folder}: has no utterances.csv, so its utterances' counts are missing. "
            "Published folders and those of version 0.1.0 lack it. Run the recipe to get them.",
            stacklevel=3,
        )
        return pd.DataFrame(columns=records.UTTERANCES)

    @cached_property
    def significance(self) -> pd.DataFrame:
        """A row for each pair of systems that was tested."""
        return _read(self._file("significance.csv"), records.PAIRS)

    @cached_property
    def claims(self) -> pd.DataFrame:
        return _read(self._file("claims.csv"), records.CLAIMS)

    @property
    def summary(self) -> str:
        """What a run ends by printing."""
        return "\n".join(line for _, line in read_lines(self._file("summary.txt").as_file()))

    @property
    def report(self) -> Path:
        """The page in the folder; or a temporary copy of it, once that is replaced or gone."""
        return self._file("report.html").as_file()

    def _file(self, name: str) -> Snapshot:
        return self._files[_FILES.index(name)]


def load_results(folder: str | PathLike[str]) -> Results:
    """Open the results of a run, such as ``results/demo``."""
    require_type("folder", folder, str | PathLike, "a run's folder, such as results/demo")
    path = Path(folder).expanduser()
    if not (path / "scores.csv").is_file():
        raise InputError(f"{path}: has no scores.csv. Name a run's folder, such as results/demo.")
    return Results(path.resolve())


def _read(file: Snapshot, columns: Sequence[str]) -> pd.DataFrame:
    content = io.BytesIO(file.read())
    try:
        table = pd.read_csv(
            content,
            compression="gzip" if file.path.suffix == ".gz" else None,
            dtype=dict.fromkeys(_TEXT, str),
            keep_default_na=False,
            na_values=[""],
        )
        if columns[0] not in table:
            raise ValueError
    except (OSError, EOFError, ValueError):
        raise InputError(f"{file.path}: missing or damaged. Run the recipe again.") from None
    for name in _TEXT.intersection(table.columns):
        table[name] = table[name].map(original_text, na_action="ignore")
    if "replicas" in columns and "replicas" not in table:
        table["replicas"] = 1
    return table.reindex(columns=[*dict.fromkeys([*table.columns, *columns])])
