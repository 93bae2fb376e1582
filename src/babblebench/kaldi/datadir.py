"""Reading a Kaldi data directory, with every fault reported at once."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from babblebench.errors import InputError, raise_faults
from babblebench.kaldi.archive import Location
from babblebench.kaldi.tables import Entry, read_table
from babblebench.kaldi.utterance import CLEAN, Condition, Recording, Utterance
from babblebench.support.outputs import require_whole

T = TypeVar("T")


@dataclass(frozen=True)
class DataDir:
    """Utterances in id order. spk2utt, utt2dur and the like are derived, so never read."""

    path: Path
    utterances: tuple[Utterance, ...]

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
    data, faults = survey_data_dir(folder)
    raise_faults(folder, faults)
    return data


def survey_data_dir(folder: Path) -> tuple[DataDir, list[str]]:
    """What can be read of a directory's tables, and their faults. Opens no audio."""
    if not folder.is_dir():
        raise InputError(f"{folder}: no such folder. A Kaldi data directory is expected.")
    require_whole(folder)
    if not (folder / "wav.scp").exists() and not (folder / "feats.scp").exists():
        raise InputError(
            f"{folder}: has neither wav.scp nor feats.scp, so it is no data directory."
        )
    survey = _Survey(folder)
    recordings = survey.read("wav.scp", survey.recording)
    segments = survey.read("segments", _segment)
    features = survey.read("feats.scp", survey.location)
    words = survey.read("text", lambda _, entry: tuple(entry.fields))
    speakers = survey.read("utt2spk", _speaker)
    genders = survey.read("spk2gender", _gender)
    conditions = survey.read("utt2condition", _condition)
    audio_table = "segments" if "segments" in survey.tables else "wav.scp"
    ids = survey.shared_ids(audio_table, "feats.scp", "text", "utt2spk", "utt2condition")

    utterances = []
    for key in ids:
        recording, start, end = segments.get(key, (key, 0.0, None))
        if key in segments and recordings and recording not in survey.tables["wav.scp"]:
            survey.fault("segments", key, f"its recording '{recording}' is not in wav.scp. Add it.")
        speaker = speakers.get(key, key)
        utterances.append(
            Utterance(
                key,
                speaker,
                words.get(key),
                recordings.get(recording),
                start,
                end,
                features.get(key),
                genders.get(speaker),
                conditions.get(key),
            )
        )
    if not utterances and not survey.faults:
        survey.faults.append(f"{folder}: lists no utterances.")
    return DataDir(folder, tuple(utterances)), survey.faults


class _Survey:
    """The tables of one directory, and the faults found in them so far."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.tables: dict[str, dict[str, Entry]] = {}
        self.faults: list[str] = []
        self._found: dict[Path, Path] = {}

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
                values[key] = parse(key, entry)
            except InputError as error:
                self.fault(name, key, str(error))
        return values

    def fault(self, name: str, key: str, message: str) -> None:
        self.faults.append(
            f"{self.folder / name}:{self.tables[name][key].line}: '{key}': {message}"
        )

    def shared_ids(self, *names: str) -> list[str]:
        """The ids that all these tables list. Any other id is a fault."""
        tables = {name: self.tables[name] for name in names if name in self.tables}
        shared = []
        for key in sorted(set().union(*tables.values())):
            if missing := [name for name, table in tables.items() if key not in table]:
                name = next(name for name in tables if name not in missing)
                self.fault(
                    name, key, f"not in {' or '.join(missing)}. Add it there or remove it here."
                )
            else:
                shared.append(key)
        return shared

    def recording(self, key: str, entry: Entry) -> Recording:
        if not entry.value.strip("| "):
            raise InputError("no audio is named. Write `id file` or `id command |`.")
        if entry.value.endswith("|"):
            return Recording(key, command=entry.value[:-1].strip())
        return Recording(key, path=self._find(Path(entry.value)))

    def location(self, key: str, entry: Entry) -> Location:
        location = Location.parse(entry.value)
        return location._replace(path=self._find(location.path))

    def _find(self, path: Path) -> Path:
        """A relative path starts at the working folder, as in Kaldi, or else at the directory."""
        if path.is_absolute():
            return path
        if path not in self._found:
            text = str(path)
            quoted = len(text) > 2 and text[0] == text[-1] and text[0] in "\"'"
            spellings = [path, Path(text[1:-1])] if quoted else [path]
            options = [base / name for name in spellings for base in (Path(), self.folder)]
            self._found[path] = next(filter(_exists, options), path).absolute()
        return self._found[path]


def _exists(path: Path) -> bool:
    try:
        return path.exists()
    except OSError:  # Such as a name too long; opening the file will say so.
        return False


def _segment(key: str, entry: Entry) -> tuple[str, float, float | None]:
    if len(entry.fields) != 3:
        raise InputError("write `id recording start end`, with the times in seconds.")
    recording, start, end = entry.fields[0], _number(entry.fields[1]), _number(entry.fields[2])
    if start < 0 or (end != -1 and end <= start):
        raise InputError(f"a segment cannot run from {start:g} to {end:g} s. Correct its times.")
    return recording, start, None if end == -1 else end


def _speaker(key: str, entry: Entry) -> str:
    if len(entry.fields) != 1:
        raise InputError("write `id speaker`, with no space inside either.")
    return entry.fields[0]


def _gender(key: str, entry: Entry) -> str:
    if entry.value.lower() not in {"f", "m"}:
        raise InputError("write `speaker f` or `speaker m`.")
    return entry.value.lower()


def _condition(key: str, entry: Entry) -> Condition:
    if len(entry.fields) != 4:
        raise InputError("write `id source-id source-speaker noise snr`, with `-` for no SNR.")
    source, speaker, noise, snr = entry.fields
    return Condition(source, speaker, noise, None if snr in {"-", CLEAN} else _number(snr))


def _number(text: str) -> float:
    try:
        if math.isfinite(value := float(text)):
            return value
    except ValueError:
        pass
    raise InputError(f"'{text}' is not a number. Write it like 1.25.")
