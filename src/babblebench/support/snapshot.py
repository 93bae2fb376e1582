"""A file's content as it was at one moment, which outlasts the file's replacement or removal."""

import atexit
import os
import shutil
import tempfile
import weakref
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, Self

from babblebench.errors import InputError

MAX_READ = 8 << 20
"""A larger file is held open instead. Holding them all would use up descriptors in a sweep."""


@dataclass(frozen=True)
class Snapshot:
    path: Path
    version: tuple[int, int, int] | None = None
    """Its inode, size and time. None if it could not be opened."""
    _content: bytes | int = field(default=b"", compare=False, repr=False)
    """Or a descriptor, which keeps a removed file readable."""

    @classmethod
    def of(cls, path: Path) -> Self:
        try:
            with path.open("rb") as stream:
                status = os.fstat(stream.fileno())
                content = stream.read() if status.st_size <= MAX_READ else os.dup(stream.fileno())
        except OSError:
            return cls(path)
        snapshot = cls(path, _version(status), content)
        if isinstance(content, int):
            weakref.finalize(snapshot, os.close, content)
        return snapshot

    def read(self) -> bytes:
        if isinstance(self._content, bytes):
            return self._content
        try:
            if _version(status := os.fstat(self._content)) == self.version:
                # By offset, since threads and forked processes share a descriptor's position.
                starts = range(0, status.st_size, 1 << 30)
                return b"".join(
                    os.pread(self._content, min(status.st_size, 1 << 30), at) for at in starts
                )
        except OSError:  # On NFS, once another machine has removed it.
            pass
        raise InputError(f"{self.path}: was overwritten after it was opened. Open it again.")

    def as_file(self) -> Path:
        """The file itself while it is unchanged, and else a copy that lasts until Python exits."""
        try:
            is_unchanged = _version(self.path.stat()) == self.version
        except OSError:
            is_unchanged = self.version is None
        return self.path if is_unchanged else self._copy

    @cached_property
    def _copy(self) -> Path:
        if self.version is None:
            raise InputError(f"{self.path}: was not there when its folder was opened.")
        folder = Path(tempfile.mkdtemp(prefix="babblebench-"))
        atexit.register(shutil.rmtree, folder, ignore_errors=True)
        (folder / self.path.name).write_bytes(self.read())
        return folder / self.path.name

    def __reduce__(self) -> tuple[Any, ...]:
        """A descriptor means nothing in a pickle."""
        return type(self), (self.path, self.version, self.read())


def _version(status: os.stat_result) -> tuple[int, int, int]:
    return status.st_ino, status.st_size, status.st_mtime_ns
