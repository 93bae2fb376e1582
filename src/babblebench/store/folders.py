"""The folders of the store, one a job.

job.json        what the job is: its stage, label, arguments, inputs and code
settings.yaml   the settings that it was given
out/            what it wrote
log             what it printed
cost.json       the time, memory and disk that it took
done.json       written last; it lists what out/ must hold, and the jobs that this rests on
readers/        a file for each job that has yet to read a scratch output
"""

import json
import os
import re
import shutil
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from babblebench.errors import InputError
from babblebench.store.cost import Cost
from babblebench.store.files import digest_of, sha256, write_json
from babblebench.support.locks import held
from babblebench.support.outputs import own_entries, remove_output, require_whole

WORK = Path("exp")
RESULTS = Path("results")
STORE = WORK / ".store"
DIGESTS = STORE / "digests.json"
STORE_FORMAT = 1
KEPT = "kept"
"""The reader that never finishes: it keeps a scratch output."""

_NAME = re.compile(r"[^/]+-([0-9a-f]{20})")
_REDONE = STORE / "redone.json"
"""How often each job was forced. What rests on its earlier output is stale, in every recipe."""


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
    def lock(self) -> Path:
        return self.path / "lock"

    @property
    def record(self) -> dict[str, Any]:
        return read_json(self.path / "job.json")

    @property
    def entries(self) -> dict[str, int | None] | None:
        """Of out/. None until the job is done."""
        return self._seal.get("entries")

    @property
    def cost(self) -> Cost | None:
        found = read_json(self.path / "cost.json")
        return Cost(*(found[name] for name in Cost._fields)) if found else None

    def note_cost(self, cost: Cost | None) -> None:
        if cost:
            write_record(self.path / "cost.json", **cost._asdict())
        else:
            (self.path / "cost.json").unlink(missing_ok=True)

    def describe(self, **record: object) -> None:
        write_record(self.path / "job.json", **record)

    def is_whole(self) -> bool:
        """Whether it holds what its key stands for."""
        seal, redone = self._seal, _times_redone()
        if not seal or any(redone.get(key, 0) != n for key, n in seal.get("rests_on", {}).items()):
            return False
        try:
            sizes = ((size, (self.out / n).stat().st_size) for n, size in seal["entries"].items())
            return all(size in {None, found} for size, found in sizes) and not self._edited(seal)
        except OSError:
            return False

    def edited_files(self) -> list[Path]:
        with suppress(OSError):
            return self._edited(self._seal)
        return []

    def lineage(self, inputs: Iterable["JobFolder"]) -> dict[str, int]:
        """Of work that begins now on these inputs: how often it and all before it were redone."""
        found = {key: n for each in inputs for key, n in each._seal.get("rests_on", {}).items()}
        return found | {self.key: _times_redone().get(self.key, 0)}

    def seal(self, lineage: Mapping[str, int] | None = None) -> None:
        """Its files become read-only, since the readable trees link to them."""
        require_whole(self.out)
        names, files = [*own_entries(self.out), *self._lone_file()], {}
        for file in (each for name in names for each in _regular_files(self.out / name)):
            found = file.stat()
            with suppress(OSError):  # Some file systems have no modes.
                file.chmod(found.st_mode & ~0o222)
            files[str(file.relative_to(self.out))] = found.st_size, found.st_mtime_ns, sha256(file)
        rests_on = lineage or self._seal.get("rests_on", {})
        entries = dict.fromkeys(names)
        write_record(self.path / "done.json", entries=entries, files=files, rests_on=rests_on)

    def outdate(self) -> None:
        """It, and all that rests on it. Nothing is deleted."""
        with store_locked():
            times = _times_redone()
            write_record(_REDONE, times=times | {self.key: times.get(self.key, 0) + 1})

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
        self.note_cost(None)
        for file in (self.settings, self.log, self.lock, self.path / "job.json"):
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

    @property
    def _seal(self) -> dict[str, Any]:
        return read_json(self.path / "done.json")

    def _edited(self, seal: Mapping[str, Any]) -> list[Path]:
        """A copy has other times, and is then told by its content."""
        edited = []
        for name, (size, time, digest) in seal.get("files", {}).items():
            found = (file := self.out / name).stat()
            if found.st_size != size or (found.st_mtime_ns != time and sha256(file) != digest):
                edited.append(file)
        return edited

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
    with held(STORE / "lock"):
        yield


def key_as_redone(key: str, jobs: Iterable[str]) -> str:
    """The key of a report on these jobs. It changes when one of them is forced."""
    times = _times_redone()
    redone = sorted((job, times[job]) for job in set(jobs) & times.keys())
    return digest_of([key, redone]) if redone else key


def write_record(path: Path, **record: object) -> None:
    write_json(path, {"format": STORE_FORMAT, **record})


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


def _times_redone() -> dict[str, int]:
    times: dict[str, int] = read_json(_REDONE).get("times", {})
    return times


def _regular_files(path: Path) -> list[Path]:
    below = sorted(path.rglob("*")) if path.is_dir() and not path.is_symlink() else [path]
    return [each for each in below if not each.is_dir() and not each.is_symlink()]
