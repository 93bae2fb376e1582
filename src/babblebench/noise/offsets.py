"""Offsets into a noise that the user fixes, as with FaNT's list of indices."""

import re
from collections.abc import Sequence
from pathlib import Path

from babblebench.errors import InputError, some
from babblebench.support.text import read_fields

_OFFSET = re.compile(r"[0-9]{1,15}")


def fixed_offsets(given: str, ids: Sequence[str]) -> dict[str, int]:
    """Each utterance's offset, from one number or from a file.

    The file has numbers in the order of ``ids``, or an id and a number on each line.
    """
    if _OFFSET.fullmatch(given):
        return dict.fromkeys(ids, int(given))
    if not Path(given).exists():
        raise InputError(f"--offset {given}: neither a whole number of samples nor a file.")
    path, known = Path(given), set(ids)
    lines = []
    for line in read_fields(path):
        lines.append(line)
        if len(lines) > len(ids):
            raise InputError(f"{path}: has more lines than the {len(ids)} utterances.")
    if any(len(fields) == 2 and fields[0] in known for _, fields in lines[:1]):
        return _by_id(path, lines, known)
    offsets = [_offset(field, path, number) for number, fields in lines for field in fields]
    if len(offsets) != len(ids):
        raise InputError(
            f"{path}: has {len(offsets)} offsets for {len(ids)} utterances. Give one for each."
        )
    return dict(zip(ids, offsets, strict=True))


def _by_id(path: Path, lines: list[tuple[int, list[str]]], known: set[str]) -> dict[str, int]:
    offsets = {key: _offset(" ".join(rest), path, number) for number, (key, *rest) in lines}
    if missing := sorted(known - offsets.keys()):
        raise InputError(f"{path}: has no offset for {some(missing)}. Give one for each.")
    return offsets


def _offset(text: str, path: Path, line: int) -> int:
    if not _OFFSET.fullmatch(text):
        raise InputError(
            f"{path}:{line}: '{text[:80]}' is not a whole number of samples. Write a number a "
            "line, or on each line an utterance's id and its number."
        )
    return int(text)
