"""Output folders that are whole or refused, and that never cost anyone their own files.

A step writes into a hidden folder inside its output and moves the files up when it is done.
A ledger says which entries are ours and whether the move finished.
"""

import json
import os
import shutil
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from babblebench.errors import InputError, some
from babblebench.support.locks import LOCK, locked

LEDGER = ".babblebench.json"
LEDGER_FORMAT = 1
_STAGING = ".babblebench-partial"
JOURNAL = f"{_STAGING}.journal"
"""What a killed step had finished, if it keeps that for its next attempt."""
_LITTER = (_STAGING, LOCK, ".nfs", ".DS_Store", "Thumbs.db")


@dataclass(frozen=True)
class Output:
    staging: Path
    """Write files here."""
    final: Path
    """The absolute folder they will end up in: for paths written inside them."""


@contextmanager
def output_folder(folder: Path, *, inputs: Iterable[Path] = ()) -> Iterator[Output]:
    """Replace what we wrote in ``folder`` before with what the block writes, if it finishes."""
    folder = folder.resolve()
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except (FileExistsError, NotADirectoryError, PermissionError) as error:
        raise InputError(f"{folder}: cannot be an output folder: {error.strerror}.") from None
    with locked(folder):
        _claim(folder, inputs)
        _remove_abandoned(folder)
        staging = folder / f"{_STAGING}-{_writer()}"
        staging.mkdir()
        try:
            yield Output(staging, folder)
            _publish(staging, folder)
            _remove(folder / JOURNAL)
        finally:
            _remove(staging)


@contextmanager
def output_file(path: Path) -> Iterator[Path]:
    """A path to write that becomes ``path`` if the block finishes. It keeps the suffix."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".partial-{_writer()}-{path.name}")
    try:
        yield partial
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def require_writable(folder: Path) -> None:
    """Refuse now a folder that `output_folder` would refuse after hours of work."""
    if folder.is_dir():
        _claim(folder, ())


def require_whole(folder: Path) -> None:
    """Refuse a folder that a killed step left half replaced."""
    if not _read_ledger(folder)[1]:
        raise InputError(f"{folder}: the command that wrote it was interrupted. Run that again.")


def own_entries(folder: Path) -> list[str]:
    return sorted(_read_ledger(folder)[0])


def is_complete(folder: Path) -> bool:
    """Whether a step finished writing the folder, and nothing of it has gone since."""
    try:
        ledger = json.loads((folder / LEDGER).read_bytes())
        return ledger["whole"] and all((folder / name).exists() for name in ledger["entries"])
    except (OSError, ValueError, KeyError, TypeError):
        return False


def remove_output(folder: Path) -> None:
    """Remove what we wrote, and then the folder if that leaves it empty."""
    for name in (*own_entries(folder), LEDGER, LOCK, JOURNAL):
        _remove(folder / name)
    _remove_abandoned(folder)
    with suppress(OSError):
        folder.rmdir()


def _claim(folder: Path, inputs: Iterable[Path]) -> None:
    """Refuse a folder that is someone else's, or whose entries are inputs."""
    ours = _read_ledger(folder)[0]
    for source in inputs:
        path = source.resolve()
        if path == folder or any(path.is_relative_to(folder / name) for name in ours):
            raise InputError(
                f"{folder}: writing here would replace the input {source}. Name another folder."
            )
    if not (folder / LEDGER).exists():
        names = (entry.name for entry in folder.iterdir())
        _refuse_foreign(folder, {name for name in names if not name.startswith(_LITTER)})


def _refuse_foreign(folder: Path, names: set[str]) -> None:
    if names:
        raise InputError(
            f"{folder}: holds files that babblebench did not write ({some(sorted(names))}). "
            "Name a new or empty folder, or move them away."
        )


def _publish(staging: Path, folder: Path) -> None:
    ours, new = _read_ledger(folder)[0], {entry.name for entry in staging.iterdir()}
    _refuse_foreign(folder, {name for name in new - ours if os.path.lexists(folder / name)})
    _write_ledger(staging, ours | new, whole=False)
    for name in ours:
        # A file is replaced in one step, so that a reader on another machine never misses it.
        if name not in new or (folder / name).is_dir() or (staging / name).is_dir():
            _remove(folder / name)
    for name in sorted(new):
        (staging / name).rename(folder / name)
    _write_ledger(staging, new, whole=True)


def _writer() -> str:
    """This machine, this process, and a mark of this call."""
    return f"{_machine()}-{os.getpid()}-{os.urandom(3).hex()}"


def _machine() -> str:
    return f"{zlib.crc32(os.fsencode(os.uname().nodename)):08x}"


def _remove_abandoned(folder: Path) -> None:
    """Only of a process that we can see to be dead: locks may not reach another machine."""
    for staging in folder.glob(f"{_STAGING}-{_machine()}-*-*"):
        try:
            os.kill(int(staging.name.split("-")[-2]), 0)
        except ProcessLookupError:
            _remove(staging)
        except (PermissionError, ValueError):
            pass


def _read_ledger(folder: Path) -> tuple[set[str], bool]:
    path = folder / LEDGER
    if not path.exists():
        return set(), True
    try:
        ledger = json.loads(path.read_bytes())
        if ledger["format"] > LEDGER_FORMAT:
            raise InputError(f"{folder}: written by a newer babblebench. Upgrade to use it.")
        # Only what is really in the folder, so that an edited ledger cannot point outside it.
        present = {entry.name for entry in folder.iterdir()}
        return present & set(ledger["entries"]), bool(ledger["whole"])
    except (json.JSONDecodeError, UnicodeError, KeyError, TypeError):
        raise InputError(f"{path}: damaged. Remove the folder and write it again.") from None


def _write_ledger(staging: Path, entries: set[str], *, whole: bool) -> None:
    draft = staging / LEDGER
    ledger = {"format": LEDGER_FORMAT, "whole": whole, "entries": sorted(entries)}
    draft.write_text(json.dumps(ledger) + "\n", encoding="utf-8")
    draft.replace(staging.parent / LEDGER)


def _remove(path: Path) -> None:
    if path.is_dir() and not path.is_symlink():
        shutil.rmtree(path)
    else:
        path.unlink(missing_ok=True)
