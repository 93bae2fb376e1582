"""utterances.csv: what every system made of every utterance."""

import csv
import gzip
import io
from collections.abc import Iterator
from pathlib import Path

from babblebench.kaldi.sctk import MAX_LETTERS
from babblebench.kaldi.utterance import CLEAN
from babblebench.scoring.count_table import BLOCK_AXES, CountTable
from babblebench.scoring.counts import Counts
from babblebench.scoring.selection import SYSTEM_KEYS
from babblebench.scoring.spreadsheet import as_cell

MAX_PLAIN_ROWS = 50_000
"""Some 8 MB. Results get committed, so a longer table is gzipped."""
_COUNTED = Counts._fields[: Counts._fields.index("format")]
_FIRST = ["frontend", "training", "language"]
_LAST = [key for key in SYSTEM_KEYS if key not in _FIRST]
COLUMNS = [*_FIRST, "replica", *BLOCK_AXES, *_COUNTED, *_LAST]


def utterances_name(counts: CountTable) -> str:
    spans = [counts.spans[block] for own in counts.files.values() for each in own for block in each]
    rows = sum(span.stop - span.start for span in spans)
    return "utterances.csv" if rows <= MAX_PLAIN_ROWS else "utterances.csv.gz"


def write_utterances(folder: Path, counts: CountTable) -> None:
    path = folder / utterances_name(counts)
    # With no time in its header, the same table is the same file.
    raw = gzip.GzipFile(path, "wb", 6, mtime=0) if path.suffix == ".gz" else path.open("wb")
    with io.TextIOWrapper(raw, encoding="utf-8", newline="") as stream:
        writer = csv.writer(stream, lineterminator="\n")
        writer.writerow(COLUMNS)
        for system, replicas in counts.files.items():
            for replica, files in zip(counts.replicas, replicas, strict=True):
                for block, file in files.items():
                    labels = (*(system.labels[key] for key in _FIRST), replica, *block)
                    cells = list(map(as_cell, labels))
                    last = [as_cell(system.labels[key]) for key in _LAST]
                    writer.writerows([*cells, *row, *last] for row in _rows(file))


def _rows(counts_file: Path) -> Iterator[list[str]]:
    """Its cells are safe for a spreadsheet already."""
    csv.field_size_limit(max(csv.field_size_limit(), 2 * MAX_LETTERS))
    with counts_file.open(encoding="utf-8-sig", newline="") as stream:
        for row in csv.DictReader(stream):
            if row["noise"] == CLEAN:
                row["snr"] = CLEAN
            yield [row[name] for name in _COUNTED]
