"""What a plug-in was seen to read, which no plan can know beforehand.

The jobs of one plug-in and settings add what they read to one list, whose name is part of their
keys. A later plan takes the list that still holds, or else begins a new one. So a change gives new
keys, and undoing it gives the old ones back.
"""

import os
import re
import sys
from collections.abc import Iterator
from itertools import count, product
from pathlib import Path

from babblebench.errors import some
from babblebench.store.code import module_digest
from babblebench.store.files import FileDigests, changed_during_run, digest_of, within_study
from babblebench.store.folders import STORE, read_json, store_locked, write_record
from babblebench.store.libraries import version_of, versions
from babblebench.store.outlines import outline_of
from babblebench.support.file_use import FileUse, status_of
from babblebench.support.messages import warn
from babblebench.support.plug_ins import LOADED

_SET_FOR_EACH_JOB = re.compile(
    r"PATH|PWD|HOSTNAME|TE?MP(DIR)?|\w+_THREADS|(BABBLEBENCH|CUDA|LSB|PBS|SGE|SLURM)_\w+"
)
_AROUND_THE_WORK = ("babblebench.__main__", "babblebench.cli", "babblebench.store")


def list_that_holds(config: str, digests: FileDigests) -> str:
    """The path of the list for the settings with this digest. It need not exist yet."""
    paths = (str(STORE / "plug-ins" / f"{config}-{number}.json") for number in count(1))
    return next(path for path in paths if not any(_changes(path, digests)))


def require_unchanged(path: str, digests: FileDigests) -> None:
    for name in _changes(path, digests):
        raise changed_during_run(name)


def listed_files(path: str) -> list[str]:
    """Their digests."""
    return [digest for entry, digest in _read(path).items() if entry.startswith("file ")]


def add_what_was_read(path: str, digests: FileDigests, began_ns: int) -> None:
    """By the plug-ins of this process, which began at that time."""
    entries: set[str] = set()
    for plug_in in LOADED.values():
        entries.update(_entries(plug_in.use, began_ns))
        if programs := sorted(plug_in.use.programs):
            warn(
                f"{plug_in.file.name} starts {some(programs)}. We cannot see all that a program "
                "reads. After changing that, add `-- --forcerun extract fit_prior` to the run, or "
                "`--forcerun enhance` for an enhancer, or `--forcerun decode` for a recogniser."
            )
    found = {entry: _state(entry, digests) for entry in sorted(entries)}
    with store_locked():
        listed = _read(path)
        for entry in found.keys() & listed.keys():
            if found[entry] != listed[entry]:
                raise changed_during_run(entry.partition(" ")[2])
        write_record(Path(path), inputs=listed | found)


class ReadSoFar:
    """What the plug-ins of this process read, for work that a later process may take over."""

    def __init__(self, digests: FileDigests, began_ns: int) -> None:
        self._digests, self._began_ns = digests, began_ns
        self._files: set[str] = set()
        self._entries: set[str] = set()

    def news(self) -> dict[str, str]:
        """The state of each entry that no earlier call gave."""
        entries: set[str] = set()
        for use in (plug_in.use for plug_in in list(LOADED.values())):
            opened, named = (
                {name: files[name] for name in files.keys() - self._files}
                for files in (dict(use.opened), dict(use.named))
            )
            self._files.update(opened, named)
            new = FileUse(opened, named, set(use.written), set(use.variables), set(use.programs))
            entries.update(_entries(new, self._began_ns))
        entries -= self._entries
        self._entries |= entries
        return {entry: _state(entry, self._digests) for entry in sorted(entries)}

    def adopt(self, states: dict[str, str]) -> bool:
        """Whether these still hold. If so they count as read here, and so reach the job's list."""
        if any(_state(entry, self._digests) != state for entry, state in states.items()):
            return False
        for plug_in, entry in product(LOADED.values(), states):
            kind, _, name = entry.partition(" ")
            if kind == "variable":
                plug_in.use.variables.add(name)
            elif kind in {"file", "folder"}:
                path = os.path.abspath(name) + "/" * (kind == "folder")  # noqa: PTH100
                plug_in.use.opened.setdefault(path, status_of(path))
        return True


def imported_libraries(files: list[Path]) -> set[str]:
    """By their import names."""
    outlines = (outline_of(file.read_bytes()) for file in files if file.is_file())
    return {name for each in outlines for name in each.imported} - sys.stdlib_module_names - {""}


def _entries(use: FileUse, began_ns: int) -> Iterator[str]:
    """Each is its kind, a space and its name."""
    code = []
    for name, status in (use.named | use.opened).items():
        now = status_of(name)
        if name.endswith("/"):
            if not any(each.startswith(name) for each in use.written) and now:
                yield f"folder {within_study(name) or '.'}"
            continue
        if name in use.written or (status and not now) or os.path.isdir(name):  # noqa: PTH112
            continue
        may_be_output = name not in use.opened or use.programs
        if may_be_output and int(now.rpartition(" ")[2] or 0) > began_ns:
            continue
        if now != status:
            raise changed_during_run(name)
        yield f"file {within_study(name)}"
        code += [Path(name)] if name.endswith(".py") else []
    yield from (f"variable {v}" for v in use.variables if not _SET_FOR_EACH_JOB.fullmatch(v))
    imported = imported_libraries(code)
    yield from (f"library {name}" for name in versions(imported - {"babblebench"}))
    if "babblebench" in imported:
        ours = (name for name in list(sys.modules) if name.startswith("babblebench."))
        yield from (f"module {name}" for name in ours if not name.startswith(_AROUND_THE_WORK))


def _state(entry: str, digests: FileDigests) -> str:
    kind, _, name = entry.partition(" ")
    match kind:
        case "file" | "folder":
            return digests.state(os.path.abspath(name)).digest  # noqa: PTH100
        case "variable":
            return digest_of(os.environ.get(name))
        case "library":
            return version_of(name)
    return module_digest(name)


def _changes(path: str, digests: FileDigests) -> Iterator[str]:
    for entry, state in _read(path).items():
        if _state(entry, digests) != state:
            yield entry.partition(" ")[2]


def _read(path: str) -> dict[str, str]:
    inputs: dict[str, str] = read_json(Path(path)).get("inputs", {})
    return inputs
