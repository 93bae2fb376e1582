"""What each recipe's last run needed of the store, and removing the rest."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from babblebench.store.folders import (
    STORE,
    WORK,
    JobFolder,
    Store,
    read_json,
    store_locked,
    write_record,
)
from babblebench.store.tree import remove_dead_links

PLAN_FILE = "plan.json"


class LastRun(NamedTuple):
    """The file plan.json of a readable tree."""

    recipe: str
    """Its file, from the working folder; or `built-in NAME`."""
    key: str
    """Of its report, and so of all its work."""
    code: dict[str, Any]
    jobs: list[str]
    scratch: list[str]
    """Jobs whose outputs it has no more use for."""
    borrowed: Sequence[str] = ()
    """Jobs of other plans that it takes conditions from, for as long as it is unfinished."""
    digests: dict[str, str] | None = None
    """Of the user's files, as the run found them. Version 0.2.0 kept none."""
    discovered: dict[str, list[str]] | None = None
    """For some of those, the lists of what their plug-ins went on to read."""

    @classmethod
    def of(cls, tree: Path) -> "LastRun | None":
        record = read_json(tree / PLAN_FILE)
        if not record.keys() >= {*cls._fields} - cls._field_defaults.keys():
            return None
        return cls(**{name: record[name] for name in cls._fields if name in record})

    def write(self, tree: Path) -> None:
        write_record(tree / PLAN_FILE, **self._asdict())


class Unneeded(NamedTuple):
    folder: JobFolder
    output_only: bool
    """The job is still part of a plan, so its record and log stay."""
    size: int

    @property
    def path(self) -> Path:
        return self.folder.out if self.output_only else self.folder.path


def clean(*, remove: bool) -> list[Unneeded]:
    """The work in the store that no readable tree needs."""
    if not STORE.is_dir():
        return []
    with store_locked():
        trees = {path.parent: LastRun.of(path.parent) for path in _plan_files()}
        runs = [run for run in trees.values() if run]
        planned = {key for run in runs for key in (*run.jobs, *run.borrowed)}
        needed = {key for run in runs for key in {*run.jobs, *run.borrowed} - set(run.scratch)}
        found = [
            Unneeded(folder, folder.key in planned, _size(folder.path))
            for folder in Store()
            if folder.record and folder.key not in needed
            if folder.key not in planned or folder.entries
        ]
        if remove:
            for folder, output_only, _ in found:
                folder.remove_output() if output_only else folder.remove()
            for tree in trees:
                remove_dead_links(tree)
    return found


def _plan_files() -> Iterator[Path]:
    return (tree / PLAN_FILE for tree in WORK.iterdir() if (tree / PLAN_FILE).is_file())


def _size(folder: Path) -> int:
    return sum(file.lstat().st_size for file in folder.rglob("*") if not file.is_dir())
