"""Finding files in a folder tree."""

import os
from collections.abc import Container
from pathlib import Path

from babblebench.errors import InputError


def files_below(root: Path, suffixes: Container[str] | None = None) -> list[Path]:
    """The files, or those with these lower-case suffixes, sorted. Follows links, but no circle.

    Hidden files and what macOS adds to archives are passed over.
    """
    found: list[Path] = []
    pending: list[tuple[Path, tuple[Path, ...]]] = [(root, ())]
    while pending:
        folder, above = pending.pop()
        if (real := folder.resolve()) in above:
            continue
        try:
            with os.scandir(folder) as listing:
                entries = [e for e in listing if not e.name.startswith((".", "__MACOSX"))]
        except OSError as error:
            raise InputError(f"{folder}: cannot be read as a folder: {error.strerror}.") from None
        for entry in entries:
            path = folder / entry.name
            if entry.is_dir():
                pending.append((path, (*above, real)))
            elif suffixes is None or path.suffix.lower() in suffixes:
                found.append(path)
    return sorted(found, key=str)
