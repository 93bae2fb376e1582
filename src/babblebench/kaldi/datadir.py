"""Reading a Kaldi data directory, with every fault reported at once."""

import math
import shutil
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeVar

from babblebench.errors import InputError, raise_faults
from babblebench.kaldi.archive import Location, index_archive
from babblebench.kaldi.channels import channel_name, on_their_sides
from babblebench.kaldi.tables import Entry, read_table
from babblebench.kaldi.utterance import (
    CLEAN,
    BankNoise,
    Condition,
    Recording,
    Utterance,
    checked_words,
    require_printable,
)
from babblebench.kaldi.wav_scp import ScpFolder
from babblebench.support.outputs import require_whole

T = TypeVar("T")

_CHANNELS = {str(number) for number in range(100)}


@dataclass(frozen=True)
class DataDir:
    """Utterances in id order. spk2utt, utt2dur and the like are derived, so never read."""

    path: Path
    utterances: tuple[Utterance, ...]
    lines: dict[str, dict[str, int]] = field(default_factory=dict, compare=False, repr=False)
    """The line of each key in each table. Only a survey keeps them."""

    def place(self, table: str, key: str) -> str:
        line = self.lines.get(table, {}).get(key)
        return f"{self.path / table}:{line}" if line else str(self.path)

    def require_text(self) -> None:
        if self.utterances[0].words is None:
            raise InputError(
                f"{self.path}: has no `text`. Add a line `id word word ...` an utterance."
            )

    def require_audio(self) -> None:
        if self.utterances[0].recording is None:
            raise InputError(f"{self.path}: has no wav.scp. Add a line `id file` a recording.")

    def require_features(self) -> None:
        if self.utterances[0].features is None:
            raise InputError(
                f"{self.path}: has no feats.scp. Run `babblebench extract` on it first."
            )


def read_data_dir(folder: Path) -> DataDir:
    utterances, survey = _surveyed(folder)
    raise_faults(folder, survey.faults)
    return DataDir(folder, utterances)


def is_data_dir(folder: Path) -> bool:
    return any((folder / name).exists() for name in ("wav.scp", "feats.scp", "feats.ark"))


def copy_frame_shift(source: Path, target: Path) -> None:
    """Carry the seconds between frames over to a directory that lists the same features."""
    if (source / "frame_shift").is_file() and (target / "feats.scp").exists():
        shutil.copyfile(source / "frame_shift", target / "frame_shift")


def survey_data_dir(folder: Path) -> tuple[DataDir, list[str]]:
    """What can be read of a directory's tables, and their faults. Opens no audio."""
    utterances, survey = _surveyed(folder)
    lines = {name: {k: e.line for k, e in table.items()} for name, table in survey.tables.items()}
    return DataDir(folder, utterances, lines), survey.faults


def _surveyed(folder: Path) -> tuple[tuple[Utterance, ...], "_Survey"]:
    if not folder.is_dir():
        raise InputError(f"{folder}: no such folder. A Kaldi data directory is expected.")
    require_whole(folder)
    if not is_data_dir(folder):
        raise InputError(
            f"{folder}: has neither wav.scp nor feats.scp, so it is no data directory. "
            "`babblebench import` makes one from a folder of audio or a list."
        )
    survey = _Survey(folder)
    recordings = survey.read("wav.scp", survey.recording)
    sides = survey.read("reco2file_and_channel", _side)
    recordings = on_their_sides(recordings, {key: side for key, side in sides.items() if side})
    segments = survey.read("segments", _segment)
    features = survey.read("feats.scp", survey.location) or survey.bare_archive()
    words = survey.read("text", lambda _, entry: checked_words(entry.fields))
    speakers = survey.read("utt2spk", _speaker)
    genders = survey.read("spk2gender", _gender)
    conditions = survey.read("utt2condition", _condition)
    noises, kinds = (survey.read(name, _name) for name in ("utt2noise", "noise2kind"))
    audio_table = "segments" if "segments" in survey.tables else "wav.scp"
    ids = survey.shared_ids(
        audio_table, "feats.scp", "feats.ark", "text", "utt2spk", "utt2condition"
    )

    utterances = []
    for key in ids:
        recording, start, end, channel = segments.get(key, (key, 0.0, None, None))
        if key in segments and recording not in survey.tables.get("wav.scp", {recording}):
            survey.fault("segments", key, f"its recording '{recording}' is not in wav.scp. Add it.")
        speaker, audio = speakers.get(key, key), recordings.get(recording)
        if audio and channel is not None and audio.channel is None:
            audio = audio.on_channel(channel)
        utterances.append(
            Utterance(
                key,
                speaker,
                words.get(key),
                audio,
                start,
                end,
                features.get(key),
                genders.get(speaker),
                conditions.get(key),
                BankNoise(noise, kinds.get(noise, "")) if (noise := noises.get(key)) else None,
            )
        )
    if not utterances and not survey.faults:
        survey.faults.append(f"{folder}: lists no utterances.")
    return tuple(utterances), survey


class _Survey:
    """The tables of one directory, and the faults found in them so far."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.tables: dict[str, dict[str, Entry]] = {}
        self.faults: list[str] = []
        self._scp = ScpFolder(folder)

    def read(self, name: str, parse: Callable[[str, Entry], T]) -> dict[str, T]:
        path = self.folder / name
        if not path.exists() and not path.is_symlink():
            return {}
        try:
            self.tables[name] = read_table(path, self.faults)
        except InputError as error:
            self.faults.append(str(error))
        values = {}
        for key, entry in self.tables.get(name, {}).items():
            try:
                require_printable(key)
                values[key] = parse(key, entry)
            except InputError as error:
                self.fault(name, key, str(error))
        return values

    def fault(self, name: str, key: str, message: str) -> None:
        line = self.tables[name][key].line
        self.faults.append(f"{self.folder / name}{f':{line}' if line else ''}: '{key}': {message}")

    def bare_archive(self) -> dict[str, Location]:
        """The entries of feats.ark, where there is neither an index of it nor any audio."""
        path, locations = self.folder / "feats.ark", {}
        if not any((self.folder / name).exists() for name in ("wav.scp", "feats.scp")):
            for key, location, _ in index_archive(path):
                if key in locations:
                    self.faults.append(f"{path}: duplicate id '{key}'. Rename or remove one.")
                locations[key] = location
            self.tables[path.name] = dict.fromkeys(locations, Entry("", line=0))
        return locations

    def shared_ids(self, *names: str) -> list[str]:
        """The ids that all these tables list. Any other id is a fault."""
        tables = {name: self.tables[name] for name in names if name in self.tables}
        ids = set().union(*tables.values())
        if all(len(table) == len(ids) for table in tables.values()):
            return sorted(ids)
        shared = []
        for key in sorted(ids):
            if missing := [name for name, table in tables.items() if key not in table]:
                name = next(name for name in tables if name not in missing)
                self.fault(
                    name, key, f"not in {' or '.join(missing)}. Add it there or remove it here."
                )
            else:
                shared.append(key)
        return shared

    def recording(self, key: str, entry: Entry) -> Recording:
        return self._scp.recording(key, entry.value)

    def location(self, key: str, entry: Entry) -> Location:
        location = Location.parse(entry.value)
        return location._replace(path=self._scp.find(str(location.path)))


def _segment(key: str, entry: Entry) -> tuple[str, float, float | None, int | None]:
    """As in Kaldi's extract-segments, a last field may give the channel, from 0."""
    fields = list(entry.fields)
    channel = int(fields.pop()) if len(fields) == 4 and fields[3] in _CHANNELS else None
    if len(fields) != 3:
        raise InputError("write `id recording start end`, with the times in seconds.")
    recording, start, end = fields[0], _number(fields[1]), _number(fields[2])
    if start < 0 or (end != -1 and end <= start):
        raise InputError(f"a segment cannot run from {start:g} to {end:g} s. Correct its times.")
    return recording, start, None if end == -1 else end, channel


def _side(key: str, entry: Entry) -> str | None:
    """Only scoring tools read the table, and they take any name for a channel."""
    return channel_name(entry.fields[-1]) if entry.fields[1:] else None


def _speaker(key: str, entry: Entry) -> str:
    if len(fields := entry.fields) != 1:
        raise InputError("write `id speaker`, with no space inside either.")
    require_printable(fields[0])
    return fields[0]


def _name(key: str, entry: Entry) -> str:
    require_printable(name := " ".join(entry.fields))
    return "" if name == "-" else name


def _gender(key: str, entry: Entry) -> str:
    if entry.value.lower() not in {"f", "m"}:
        raise InputError("write `speaker f` or `speaker m`.")
    return entry.value.lower()


def _condition(key: str, entry: Entry) -> Condition:
    if len(fields := entry.fields) != 4:
        raise InputError("write `id source-id source-speaker noise snr`, with `-` for no SNR.")
    source, speaker, noise, snr = fields
    return Condition(source, speaker, noise, None if snr in {"-", CLEAN} else _number(snr))


def _number(text: str) -> float:
    try:
        if math.isfinite(value := float(text)):
            return value
    except ValueError:
        pass
    raise InputError(f"'{text}' is not a number. Write it like 1.25.")
