"""What a command line says to mix: a mixing, the public data that it needs, and any offsets."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from babblebench.errors import InputError, some
from babblebench.noise.chain import NONE
from babblebench.noise.rooms import seconds_in
from babblebench.noise.settings import Mixing
from babblebench.noise.sources import name_of, source_of
from babblebench.support.catalogue import resolve
from babblebench.support.documents import document_of, read_document
from babblebench.support.settings import parse_settings
from babblebench.support.text import read_fields


def read_mixing(path: Path) -> Mixing:
    return parse_settings(Mixing, resolve("noise", read_document(path)))


def one_condition(
    noise: str | None,
    snr: float | None,
    *,
    bank: str | None = None,
    room: str | None = None,
    **options: str,
) -> Mixing:
    """As it is named on a command line."""
    if noise is not None and bank is not None:
        raise InputError("--bank takes the place of --noise. Give one of them.")
    if (noise is None and bank is None) != (snr is None):
        flag = "--noise" if bank is None else "--bank"
        raise InputError(f"{flag} and --snr go together. Give both, or neither.")
    values: dict[str, Any] = dict(options)
    condition: dict[str, object] = {}
    if noise is not None:
        condition = {"noise": name_of(noise, "noise"), "snr": snr}
        values["noises"] = {condition["noise"]: source_of(noise)}
    if bank is not None:
        condition = {"noise": name_of(bank, "bank"), "snr": snr}
        values["banks"] = {condition["noise"]: bank}
    if room is not None:
        seconds = seconds_in(room)
        name = name_of(room, "room") if seconds is None else f"simulated-{seconds:g}s"
        condition["room"] = f"room-{name}"[:64] if name in {condition.get("noise"), NONE} else name
        values["rooms"] = {condition["room"]: room}
    mixing = parse_settings(Mixing, document_of(values | {"conditions": [condition]}, "mix"))
    if not mixing.changes_audio:
        raise InputError("There is nothing to mix in. Give --noise and --snr, --room or --channel.")
    return mixing


def download(mixing: Mixing) -> None:
    """Fetch the public data that mixing would, so that it can then run with no network."""
    for source in mixing.sources().values():
        source.download()
    if any(noise.source == "babble" and noise.downloads for noise in mixing.noises.values()):
        from babblebench.steps.mix.babble import an4_talkers

        an4_talkers()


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
