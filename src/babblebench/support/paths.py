"""Finding the file that a line of a user's table names."""

import os
import unicodedata
from collections.abc import Iterator, Sequence
from pathlib import Path


def find_file(written: str, folders: Sequence[Path]) -> Path:
    """The absolute path, from the first of ``folders`` where the name as written leads to a file.

    Failing that it is tried as other systems spell it, and failing that it is kept as written,
    for whoever opens it to report.
    """
    options = (folder / spelling for spelling in _spellings(written) for folder in folders)
    # Unlike Path.exists, this takes a name that is too long for one that does not exist.
    return next(filter(os.path.exists, options), folders[0] / written).absolute()


def _spellings(written: str) -> Iterator[str]:
    yield written
    quoted = len(written) > 2 and written[0] == written[-1] and written[0] in "\"'"
    plain = os.path.expanduser(written[1:-1] if quoted else written)  # noqa: PTH111
    for name in (plain, plain.replace("\\", "/")):
        yield from (name, unicodedata.normalize("NFC", name), unicodedata.normalize("NFD", name))
