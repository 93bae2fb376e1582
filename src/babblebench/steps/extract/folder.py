"""The tables of an extracted folder, and joining the folders of shards into one."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple, TypeVar

import numpy as np

from babblebench.errors import InputError, raise_faults
from babblebench.frontends.settings import FrontendSettings
from babblebench.kaldi.archive import read_archive, write_archive
from babblebench.kaldi.datadir import read_data_dir
from babblebench.kaldi.datadir_writer import write_data_dir
from babblebench.kaldi.tables import read_table, write_table
from babblebench.kaldi.utterance import Utterance
from babblebench.steps.shards import SHARD_FILE, in_order, same_in_all
from babblebench.support.arrays import Float64
from babblebench.support.outputs import Output, output_folder
from babblebench.support.parallel import Shard
from babblebench.support.text import write_lines

SETTINGS_FILE = "frontend.yaml"

K = TypeVar("K")


class Extracted(NamedTuple):
    utterance: Utterance
    frames: int
    seconds: float


class Totals(dict[K, Float64]):
    """CMVN statistics, summed by key."""

    def add(self, key: K, statistics: Float64) -> None:
        self[key] = self[key] + statistics if key in self else statistics


def write_folder(
    output: Output,
    rows: Sequence[Extracted],
    speakers: Totals[str],
    settings_yaml: str,
    frame_shift: float,
    shard: Shard | None = None,
) -> None:
    """Everything but feats.ark. The statistics are of the features as written."""
    folder = output.staging
    write_data_dir(folder, [row.utterance for row in rows])
    write_table(folder / "utt2num_frames", ((row.utterance.id, row.frames) for row in rows))
    write_table(folder / "utt2dur", ((row.utterance.id, f"{row.seconds:.7g}") for row in rows))
    write_lines(folder / "frame_shift", [f"{frame_shift:g}"])
    write_lines(folder / SETTINGS_FILE, settings_yaml.splitlines())
    if shard:
        write_lines(folder / SHARD_FILE, [str(shard)])
    with write_archive(folder / "cmvn.ark", final_path=output.final / "cmvn.ark") as archive:
        for speaker, statistics in sorted(speakers.items()):
            archive.write(speaker, statistics)
        archive.write_scp(folder / "cmvn.scp")


def extracted_with(folder: Path, settings: FrontendSettings) -> bool:
    file = folder / SETTINGS_FILE
    return file.is_file() and file.read_bytes() == settings.as_yaml().encode()


def join(shards: Sequence[Path], out: Path) -> None:
    """One data directory whose feats.scp points into the shards' archives."""
    folders = in_order(shards)
    settings = same_in_all(folders, SETTINGS_FILE)
    frame_shift = _number(same_in_all(folders, "frame_shift"), folders[0] / "frame_shift")
    rows: dict[str, Extracted] = {}
    speakers = Totals[str]()
    for folder in folders:
        for row in read_rows(folder):
            if rows.setdefault(row.utterance.id, row) is not row:
                raise InputError(
                    f"{folder}: '{row.utterance.id}' is in another shard too. Extract all the "
                    "shards from the same data."
                )
        for speaker, statistics in read_archive(folder / "cmvn.ark"):
            if speakers.get(speaker, statistics).shape != statistics.shape:
                raise InputError(f"{folder}: its dimension differs from that of other shards.")
            speakers.add(speaker, np.asarray(statistics, np.float64))
    with output_folder(out, inputs=shards) as output:
        write_folder(output, list(rows.values()), speakers, settings, frame_shift)


def read_rows(folder: Path) -> list[Extracted]:
    frames, seconds = _read_numbers(folder / "utt2num_frames"), _read_numbers(folder / "utt2dur")
    utterances = read_data_dir(folder).utterances if frames or seconds else ()
    if not frames.keys() == seconds.keys() == {u.id for u in utterances if u.features}:
        raise InputError(f"{folder}: its tables list different utterances. Extract it again.")
    return [Extracted(u, int(frames[u.id]), seconds[u.id]) for u in utterances]


def _read_numbers(path: Path) -> dict[str, float]:
    faults: list[str] = []
    table = read_table(path, faults)
    raise_faults(path, faults)
    return {key: _number(entry.value, f"{path}:{entry.line}") for key, entry in table.items()}


def _number(text: str, place: object) -> float:
    if not re.fullmatch(r"\d{1,12}(\.\d*)?(e[-+]?\d\d)?", text.strip()):
        raise InputError(f"{place}: '{text[:40]}' is not a number. Extract the shard again.")
    return float(text)
