"""Noticing that a user's file has changed."""

import hashlib
import os
from collections.abc import Iterable
from pathlib import Path

_READ_UP_TO = 1 << 20
_AUDIO_AND_ARKS = {".wav", ".flac", ".sph", ".ogg", ".mp3", ".ark"}


def fingerprint(paths: Iterable[Path]) -> str:
    """A digest of files and folders: of the content of text, and the size and time of the rest.

    Every run takes it, so it cannot read a corpus.
    """
    digest = hashlib.sha256()
    for path in sorted(set(paths)):
        for file in sorted(path.rglob("*")) if path.is_dir() else [path]:
            digest.update(os.fsencode(file) + b"\0" + _state(file))
    return digest.hexdigest()[:16]


def _state(file: Path) -> bytes:
    try:
        status = file.stat()
        if not file.is_file():
            return b""
        if status.st_size <= _READ_UP_TO and file.suffix.lower() not in _AUDIO_AND_ARKS:
            return hashlib.sha256(file.read_bytes()).digest()
    except OSError:  # The step that needs the file will say what is wrong with it.
        return b"unreadable"
    return f"{status.st_size} {status.st_mtime_ns}".encode()
