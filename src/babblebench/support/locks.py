"""Locks between processes, also on several machines. Each dies with its process.

They are on regular files, open for writing: NFS keeps the lock of a folder to one client.
"""

import fcntl
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

LOCK = ".babblebench-lock"


@contextmanager
def held(file: Path, *, wait: bool = True) -> Iterator[None]:
    """Without ``wait``, BlockingIOError tells that another holds it. The file stays."""
    while True:
        descriptor = os.open(file, os.O_RDWR | os.O_CREAT, 0o666)
        try:
            _lock(descriptor, wait)
            if _is_still_there(file, descriptor):
                yield
                return
        finally:
            os.close(descriptor)


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Wait for other processes that hold the folder, and leave nothing in it."""
    with held(folder / LOCK):
        try:
            yield
        finally:
            (folder / LOCK).unlink(missing_ok=True)


def _lock(descriptor: int, wait: bool) -> None:
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | (0 if wait else fcntl.LOCK_NB))
    except BlockingIOError:
        raise
    except OSError:  # Some network file systems have no locks.
        pass


def _is_still_there(file: Path, descriptor: int) -> bool:
    """The last holder may have removed it while we waited."""
    with suppress(FileNotFoundError):
        return os.path.samestat(file.stat(), os.fstat(descriptor))
    return False
