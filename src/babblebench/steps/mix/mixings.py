"""Where a mixing comes from, and fetching the public data that it needs."""

from pathlib import Path
from typing import Any

from babblebench.errors import InputError
from babblebench.noise.chain import NONE
from babblebench.noise.rooms import seconds_in
from babblebench.noise.settings import Mixing
from babblebench.noise.sources import name_of, source_of
from babblebench.support.catalogue import resolve
from babblebench.support.documents import document_of, read_document
from babblebench.support.settings import parse_settings


def read_mixing(path: Path) -> Mixing:
    return parse_settings(Mixing, resolve("noise", read_document(path)))


def one_condition(
    noise: str | None, snr: float | None, *, room: str | None = None, **options: str
) -> Mixing:
    """As it is named on a command line."""
    if (noise is None) != (snr is None):
        raise InputError("--noise and --snr go together. Give both, or neither.")
    values: dict[str, Any] = dict(options)
    condition: dict[str, object] = {}
    if noise is not None:
        condition = {"noise": name_of(noise, "noise"), "snr": snr}
        values["noises"] = {condition["noise"]: source_of(noise)}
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
