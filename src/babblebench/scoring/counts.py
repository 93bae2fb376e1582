"""The counts file: one row an utterance, from which every table is made."""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from babblebench.scoring.spreadsheet import write_csv

COUNTS_FORMAT = 1


class Counts(NamedTuple):
    utterance: str
    source: str
    speaker: str
    gender: str | None
    noise: str
    snr: str | None
    words: int
    word_errors: int
    insertions: int
    deletions: int
    substitutions: int
    letters: int
    letter_errors: int
    reference: str
    hypothesis: str
    format: int = COUNTS_FORMAT
    # Earlier releases did not write the columns from here on.
    missing: int = 0
    """1 if there was no hypothesis, not even an empty one."""
    oov: int | None = None
    """The reference's words that are out of the recogniser's vocabulary, if that is known."""
    oov_words: str = ""
    recording: str = ""
    """The recording of a bank that it was heard in. Empty in a named noise and in none."""
    noise_kind: str = ""


def write_counts(path: Path, rows: Iterable[Counts]) -> None:
    write_csv(path, Counts._fields, rows)
