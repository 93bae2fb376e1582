"""The `measure,key,value` files of the analyses, and a line through a scatter of speakers."""

import csv
import math
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

import numpy as np

from babblebench.errors import InputError
from babblebench.scoring.spreadsheet import original_text, write_csv
from babblebench.support.arrays import Float64
from babblebench.support.axes import DataSet
from babblebench.support.text import read_lines

LEFT_OUT = "~without"
"""Ends, with a replica's number, the name of a measure that is keyed by the speaker left out."""
Values = Mapping[str, Mapping[str, float]]
"""By measure, then key."""


class AnalysisValue(NamedTuple):
    measure: str
    key: str | int | None
    value: float


class AnalysisValues(NamedTuple):
    kind: str
    data: DataSet
    results: Mapping[str, Values]
    """By front-end."""

    @property
    def is_per_speaker(self) -> bool:
        return self.kind == "segmental-snr"


class Scatter(NamedTuple):
    """Each speaker's segmental SNR and word error rate."""

    snrs: Float64
    rates: Float64

    @property
    def slope(self) -> float:
        spread = self.snrs.var()
        return float(self._covariance / spread) if spread else math.nan

    @property
    def correlation(self) -> float:
        spread = self.snrs.std() * self.rates.std()
        return float(self._covariance / spread) if spread else math.nan

    @property
    def _covariance(self) -> float:
        return float(np.mean((self.snrs - self.snrs.mean()) * (self.rates - self.rates.mean())))


def write_analysis(path: Path, rows: Iterable[AnalysisValue]) -> None:
    write_csv(
        path, AnalysisValue._fields, (row._replace(value=round(row.value, 8)) for row in rows)
    )


def read_analysis(path: Path) -> Values:
    values: dict[str, dict[str, float]] = {}
    rows = csv.DictReader((line for _, line in read_lines(path)), restval="")
    try:
        for row in rows:
            value = float(row["value"] or "nan")
            values.setdefault(row["measure"], {})[original_text(row["key"])] = value
    except InputError:
        raise
    except (KeyError, ValueError, csv.Error):
        raise InputError(
            f"{path}:{rows.line_num}: expected `measure,key,value`. Run the analysis again."
        ) from None
    if not values:
        raise InputError(f"{path}: holds no values. Run the analysis again.")
    return values
