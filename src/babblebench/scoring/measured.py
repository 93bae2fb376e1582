"""The folder that `measure` writes: a row an utterance, and a few clips for the report to play."""

import csv
import math
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from babblebench.errors import InputError
from babblebench.scoring.spreadsheet import original_text, write_csv
from babblebench.support.outputs import require_whole
from babblebench.support.text import read_lines

MEASURES_FILE, MEASURES_FORMAT = "measures.csv", 1


class Measured(NamedTuple):
    utterance: str
    stoi: float = math.nan
    si_sdr: float = math.nan
    """Either is NaN, an empty cell, where it cannot be measured."""
    clip: str = ""
    """The file in this folder that holds the start of its audio, if one does."""


def write_measured(folder: Path, rows: Iterable[Measured]) -> None:
    cells = ([*row, MEASURES_FORMAT] for row in rows)
    write_csv(folder / MEASURES_FILE, [*Measured._fields, "format"], cells)


def read_measured(folder: Path) -> dict[str, Measured]:
    require_whole(folder)
    path = folder / MEASURES_FILE
    rows = list(csv.DictReader(line for _, line in read_lines(path)))
    try:
        if all(int(row["format"]) <= MEASURES_FORMAT for row in rows):
            return {each.utterance: each for each in map(_parsed, rows)}
    except (KeyError, TypeError, ValueError):
        raise InputError(f"{path}: damaged. Write it again with `babblebench measure`.") from None
    raise InputError(f"{path}: written by a newer babblebench. Upgrade to read it.")


def _parsed(row: dict[str, str]) -> Measured:
    stoi, si_sdr = (float(row[name] or "nan") for name in ("stoi", "si_sdr"))
    return Measured(original_text(row["utterance"]), stoi, si_sdr, row["clip"])
