"""A results folder as tables for pandas."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from pathlib import Path

import pandas as pd

from babblebench.errors import InputError
from babblebench.scoring import records, utterances
from babblebench.scoring.spreadsheet import original_text
from babblebench.support.axes import axis_names
from babblebench.support.text import read_lines

_TEXT = {
    *axis_names(),
    *"noise snr token speech measure unit a b better verdict claim expect outcome".split(),
    *"unit_crossed limited_by utterance source speaker gender reference hypothesis".split(),
}
"""Read as written, though a word or a name may look like a number, or be `NA`."""


@dataclass(frozen=True)
class Results:
    """Each table is read when it is first used.

    A column that an older babblebench did not write is empty, and so is its ``utterances``.
    """

    folder: Path

    @cached_property
    def scores(self) -> pd.DataFrame:
        """A row for each system and condition, with counts summed over replicas."""
        return _read(self.folder / "scores.csv", records.SCORES)

    @cached_property
    def utterances(self) -> pd.DataFrame:
        """A row for each system, replica and utterance: its reference, hypothesis and counts."""
        for path in sorted(self.folder.glob("utterances.csv*")):
            return _read(path, utterances.COLUMNS).fillna({"reference": "", "hypothesis": ""})
        return pd.DataFrame(columns=utterances.COLUMNS)

    @cached_property
    def significance(self) -> pd.DataFrame:
        """A row for each pair of systems that was tested."""
        return _read(self.folder / "significance.csv", records.PAIRS)

    @cached_property
    def claims(self) -> pd.DataFrame:
        return _read(self.folder / "claims.csv", records.CLAIMS)

    @property
    def summary(self) -> str:
        """What a run ends by printing."""
        return "\n".join(line for _, line in read_lines(self.folder / "summary.txt"))

    @property
    def report(self) -> Path:
        return self.folder / "report.html"


def load_results(folder: str | PathLike[str]) -> Results:
    """Open the results of a run, such as ``results/demo``."""
    path = Path(folder).expanduser()
    if not (path / "scores.csv").is_file():
        raise InputError(f"{path}: has no scores.csv. Name a run's folder, such as results/demo.")
    return Results(path.resolve())


def _read(path: Path, columns: Sequence[str]) -> pd.DataFrame:
    try:
        table = pd.read_csv(
            path, dtype=dict.fromkeys(_TEXT, str), keep_default_na=False, na_values=[""]
        )
        if columns[0] not in table:
            raise ValueError
    except (OSError, EOFError, ValueError):
        raise InputError(f"{path}: missing or damaged. Run the recipe again.") from None
    for name in _TEXT.intersection(table.columns):
        table[name] = table[name].map(original_text, na_action="ignore")
    if "replicas" in columns and "replicas" not in table:
        table["replicas"] = 1
    return table.reindex(columns=[*dict.fromkeys([*table.columns, *columns])])
