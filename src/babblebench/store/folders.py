"""The folders of the store, one a job.

job.json        what the job is: its stage, label, arguments, inputs and code
settings.yaml   the settings that it was given
out/            what it wrote
log             what it printed
done.json       written last; it lists what out/ must hold
readers/        a file for each job that has yet to read a scratch output
"""

import json
import os
import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from babblebench.errors import InputError
from babblebench.store.files import write_json
from babblebench.support.outputs import locked, own_entries, remove_output

WORK = Path("exp")
STORE = WORK / ".store"
STORE_FORMAT = 1
KEPT = "kept"
"""The reader that never finishes: it keeps a scratch output."""

_NAME = re.compile(r"[^/]+-([0-9a-f]{20})")
_REWRITTEN_ON_MOVING = (".scp", "frontend.yaml")


@dataclass(frozen=True)
class JobFolder:
    path: Path

    @property
    def key(self) -> str:
        return self.path.name.rpartition("-")[2]

    @property
    def out(self) -> Path:
        return self.path / "out"

    @property
    def settings(self) -> Path:
        return self.path / "settings.yaml"

    @property
    def log(self) -> Path:
        return self.path / "log"

    @property
    def record(self) -> dict[str, Any]:
        return read_json(self.path / "job.json")

    @property
    def entries(self) -> dict[str, int | None] | None:
        """Of out/, each with the size that it must have. None until the job is done."""
        return read_json(self.path / "done.json").get("entries")

    def describe(self, **record: object) -> None:
        write_json(self.path / "job.json", {"format": STORE_FORMAT, **record})

    def is_whole(self) -> bool:
        entries = self.entries
        try:
            return entries is not None and all(
                size in {None, (self.out / name).stat().st_size} for name, size in entries.items()
            )
        except OSError:
            return False

    def seal(self) -> None:
        names = [*own_entries(self.out), *self._lone_file()]
        entries = {name: _fixed_size(self.out / name) for name in names}
        write_json(self.path / "done.json", {"format": STORE_FORMAT, "entries": entries})

    def unseal(self) -> None:
        (self.path / "done.json").unlink(missing_ok=True)

    def remove_output(self) -> None:
        self.unseal()
        for name in self._lone_file():
            (self.out / name).unlink(missing_ok=True)
        remove_output(self.out)
        shutil.rmtree(self.path / "readers", ignore_errors=True)

    def remove(self) -> None:
        """All that is ours. A folder stays for as long as it holds anything else."""
        self.remove_output()
        for file in (self.settings, self.log, self.path / "job.json"):
            file.unlink(missing_ok=True)
        with suppress(OSError):
            self.path.rmdir()

    def add_reader(self, reader: str) -> None:
        (self.path / "readers").mkdir(parents=True, exist_ok=True)
        (self.path / "readers" / reader).touch()

    def drop_readers(self, prefix: str) -> None:
        for reader in self.readers():
            if reader.startswith(prefix):
                (self.path / "readers" / reader).unlink()

    def readers(self) -> list[str]:
        try:
            return os.listdir(f"{self.path}/readers")  # noqa: PTH208
        except FileNotFoundError:
            return []

    def _lone_file(self) -> list[str]:
        """Of a command that writes one file, and so no ledger."""
        name = self.record.get("file")
        return [Path(name).name] if name else []


class Store:
    """Folders are found by key. The first recipe that needs one gives it its label."""

    def __init__(self) -> None:
        names = os.listdir(STORE) if STORE.is_dir() else []  # noqa: PTH208
        matches = filter(None, map(_NAME.fullmatch, sorted(names)))
        self._folders = {match[1]: JobFolder(STORE / match[0]) for match in matches}

    def folder(self, key: str, name: str) -> JobFolder:
        if key not in self._folders:
            label = name.replace("/", ".").encode()[:150].decode(errors="ignore")
            self._folders[key] = JobFolder(STORE / f"{label}-{key}")
        return self._folders[key]

    def __iter__(self) -> Iterator[JobFolder]:
        return iter(list(self._folders.values()))


@contextmanager
def store_locked() -> Iterator[None]:
    """For whoever decides what is needed, or deletes. Jobs run without it."""
    STORE.mkdir(parents=True, exist_ok=True)
    with locked(STORE):
        yield


def read_json(path: Path) -> dict[str, Any]:
    """A record of ours. One that is missing or cut short says nothing."""
    try:
        record: dict[str, Any] = json.loads(path.read_bytes())
        is_newer = record["format"] > STORE_FORMAT
    except (OSError, ValueError, LookupError, TypeError):
        return {}
    if is_newer:
        raise InputError(f"{path}: written by a newer babblebench. Upgrade to use it.")
    return record


def _fixed_size(path: Path) -> int | None:
    return (
        None if path.is_dir() or path.name.endswith(_REWRITTEN_ON_MOVING) else path.stat().st_size
    )
