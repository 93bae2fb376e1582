"""Kaldi's `key value` files, such as text, utt2spk and wav.scp."""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from babblebench.errors import raise_faults
from babblebench.support.text import composed, read_lines, write_lines


class Entry(NamedTuple):
    value: str
    """The rest of the line as written, since it may be a file name."""
    line: int

    @property
    def fields(self) -> list[str]:
        return composed(self.value).split()


def read_table(path: Path, faults: list[str]) -> dict[str, Entry]:
    """The entries by key. A repeated key is added to ``faults``."""
    table: dict[str, Entry] = {}
    for number, line in read_lines(path, compose=False):
        if not (parts := line.split(maxsplit=1)):
            continue
        key = composed(parts[0])
        if key in table:
            faults.append(
                f"{path}:{number}: duplicate id '{key}', also on line {table[key].line}. "
                "Rename or remove one."
            )
        else:
            table[key] = Entry(parts[1].strip() if parts[1:] else "", number)
    return table


def read_transcripts(path: Path) -> dict[str, tuple[str, ...]]:
    """The words of each utterance in a `text` file. An id alone is an empty transcript."""
    faults: list[str] = []
    table = read_table(path, faults)
    raise_faults(path, faults)
    return {key: tuple(entry.fields) for key, entry in table.items()}


def write_table(path: Path, rows: Iterable[tuple[str, object]]) -> None:
    """Write rows in the order of `LC_ALL=C sort`, which for UTF-8 is that of code points."""
    write_lines(path, sorted(f"{key} {value}".rstrip() for key, value in rows))
