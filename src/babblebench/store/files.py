"""What a user's files hold, and how to name them so that a study can move."""

import hashlib
import json
import os
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from babblebench.errors import InputError
from babblebench.store.outlines import outline_of
from babblebench.support.file_use import status_of
from babblebench.support.outputs import output_file

_CACHE_FORMAT = 2
_MADE_BY_A_RUN = {"exp", "results", "__pycache__"}
_SETTLED_NS = 2 * 10**9
"""A file younger than this could change again within one tick of its file system's clock."""


class FileState(NamedTuple):
    status: str
    digest: str
    """Of its bytes. For Python it is of the code less comments, and for a folder of the names."""


class FileDigests:
    """As in git, a file is read again only if its status has changed."""

    def __init__(self, cache: Path | None = None) -> None:
        self._cache = cache
        self._states: dict[str, FileState] = {}
        self._saved: dict[str, FileState] = {}
        self._unsettled: set[str] = set()
        with suppress(OSError, ValueError, LookupError, TypeError, AttributeError):
            saved = json.loads(cache.read_bytes()) if cache else {}
            if saved["format"] == _CACHE_FORMAT:
                self._saved = {name: FileState(*state) for name, state in saved["files"].items()}

    def states(self, paths: Iterable[Path]) -> dict[str, FileState]:
        """Of the files, and of all that the folders hold."""
        return {name: self.state(name) for path in paths for name in _files_under(str(path))}

    def save(self) -> None:
        settled = {name: s for name, s in self._states.items() if name not in self._unsettled}
        if self._cache and not settled.items() <= self._saved.items():
            present = {name: s for name, s in self._saved.items() if os.path.lexists(name)}
            write_json(self._cache, {"format": _CACHE_FORMAT, "files": present | settled})

    def state(self, name: str) -> FileState:
        if name not in self._states:
            self._states[name] = current_state(name, self._saved.get(name))
            changed_at = int(self._states[name].status.rpartition(" ")[2] or 0)
            if time.time_ns() - changed_at < _SETTLED_NS:
                self._unsettled.add(name)
        return self._states[name]


def current_state(name: str, earlier: FileState | None) -> FileState:
    status, path = status_of(name), Path(name)
    if earlier and earlier.status == status:
        return earlier
    with suppress(OSError, ValueError):  # The job that needs the file will say what is wrong.
        if path.is_dir():  # Its status would change with what a run makes in it.
            names = {each.name for each in path.glob("[!.]*")} - _MADE_BY_A_RUN
            return FileState("0", digest_of(sorted(names)))
        if path.is_file():  # Reading a named pipe would empty it.
            is_code = name.endswith(".py")
            return FileState(
                status, outline_of(path.read_bytes()).digest if is_code else sha256(path)
            )
    return FileState("", "unreadable")


def sha256(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def changed_during_run(name: str) -> InputError:
    return InputError(f"{name}: changed during the run, whose plan is now stale. Run again.")


def digest_of(value: object) -> str:
    """Of anything that JSON can hold. The order of a mapping counts."""
    return hashlib.sha256(json.dumps(value).encode()).hexdigest()[:20]


def within_study(path: str) -> str:
    """From the working folder if it lies there, since it then moves with the study."""
    return path.removeprefix(os.getcwd().rstrip("/") + "/")  # noqa: PTH109


def with_paths_changed(value: Any, change: Callable[[str], str]) -> Any:
    """Settings, with ``change`` applied to every text that may be an absolute path."""
    if isinstance(value, Mapping):
        return {key: with_paths_changed(inner, change) for key, inner in value.items()}
    if isinstance(value, list):
        return [with_paths_changed(inner, change) for inner in value]
    return change(value) if isinstance(value, str) and value.startswith("/") else value


def write_json(path: Path, value: object) -> None:
    with output_file(path) as partial:
        partial.write_text(json.dumps(value) + "\n")


def _files_under(path: str) -> Iterator[str]:
    if not os.path.isdir(path):  # noqa: PTH112
        yield path
        return
    for folder, subfolders, files in os.walk(path, followlinks=True):
        above = os.path.realpath(folder) + "/"
        subfolders[:] = sorted(  # A link to a folder above would lead round for ever.
            name
            for name in subfolders
            if name != "__pycache__"
            and not above.startswith(os.path.realpath(f"{folder}/{name}") + "/")
        )
        yield from (f"{folder}/{name}" for name in sorted(files))
