"""OpenFst's symbol tables, such as words.txt and phones.txt."""

from collections.abc import Mapping
from pathlib import Path

from babblebench.errors import InputError, raise_faults
from babblebench.support.text import read_lines, write_lines


def read_symbols(path: Path) -> dict[int, str]:
    """The name of each id."""
    names: dict[int, str] = {}
    faults = []
    for number, line in read_lines(path):
        if not line.strip():
            continue
        # As in Kaldi, a no-break space may be part of a word.
        name, *rest = line.strip().rsplit(maxsplit=1)
        if not rest or not rest[0].isdecimal() or len(rest[0]) > 10 or " " in name or "\t" in name:
            faults.append(f"{path}:{number}: expected `symbol id`, where the id is a whole number.")
        elif names.setdefault(int(rest[0]), name) != name:
            faults.append(f"{path}:{number}: the id {rest[0]} has two symbols. Keep one.")
    raise_faults(path, faults)
    if not names:
        raise InputError(f"{path}: lists no symbols.")
    return names


def write_symbols(path: Path, names: Mapping[int, str]) -> None:
    write_lines(path, (f"{name} {number}" for number, name in names.items()))
