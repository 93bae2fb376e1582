"""Files by name: finding the one that a table names, listing a tree, and naming our own by ids."""

import hashlib
import os
import re
import unicodedata
from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from pathlib import Path

from babblebench.errors import InputError

_LEVELS_UP = 4
"""As from ESPnet's dump/raw/org/train to its recipe's folder."""


def find_file(written: str, folders: Sequence[Path]) -> Path:
    """The absolute path, from the first of ``folders`` where the name as written leads to a file.

    Failing that it is tried as other systems spell it, and failing that it is kept as written,
    for whoever opens it to report.
    """
    if written.startswith("/") and written.isascii() and "\\" not in written:
        return Path(written)  # It has one spelling and one place, so the disk need not be asked.
    return existing_file(written, folders) or (folders[0] / written).absolute()


def existing_file(written: str, folders: Sequence[Path]) -> Path | None:
    # Strings, since a Path costs more to build than to look up.
    for spelling in _spellings(written):
        for folder in folders:
            if os.path.lexists(path := os.path.join(folder, spelling)):  # noqa: PTH118
                return Path(path).absolute()
    return None


def folders_above(folder: Path) -> list[Path]:
    """Where the scripts that wrote a table in ``folder`` may have run, nearest first."""
    named = Path(os.path.abspath(folder))  # noqa: PTH100
    above = [*named.parents[:_LEVELS_UP], *folder.resolve().parents[:_LEVELS_UP]]
    return list(dict.fromkeys(above))


def _spellings(written: str) -> Iterator[str]:
    yield written
    quoted = len(written) > 2 and written[0] == written[-1] and written[0] in "\"'"
    plain = os.path.expanduser(written[1:-1] if quoted else written)  # noqa: PTH111
    if plain.startswith("file://"):
        from urllib.parse import unquote, urlsplit

        plain = unquote(urlsplit(plain).path)
    names = (plain, plain.replace("\\", "/"))
    forms = (unicodedata.normalize(form, name) for name in names for form in ("NFC", "NFD"))
    yield from (name for name in dict.fromkeys((*names, *forms)) if name != written)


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


def case_blind(name: str) -> str:
    """The same for names that a disk which ignores case and Unicode's forms takes for one."""
    return unicodedata.normalize("NFD", name).casefold()


def stem_for(key: str) -> str:
    """The id, unless it has capitals or signs that could leave the folder."""
    if re.fullmatch(r"[a-z0-9_][a-z0-9_.+-]{0,199}", key.replace("dB", "db")):
        return key
    digest = hashlib.sha256(key.encode()).hexdigest()[:12]
    return re.sub(r"[^A-Za-z0-9_+-]", "_", key[:100]) + "~" + digest


class FileNames:
    """Names for the files of ids that stay apart on a disk that ignores case and Unicode's forms.

    Of ids whose ``stem`` such a disk takes for the same, the first keeps it, and the others get a
    digest too. The first is the least of ``keys``, or else the first that is asked for.
    """

    def __init__(self, stem: Callable[[str], str], keys: Iterable[str] = ()) -> None:
        self._stem = stem
        self._owners: dict[str, str] = {}
        for key in sorted(keys):
            self.of(key)

    def of(self, key: str) -> str:
        name = self._stem(key)
        while self._owners.setdefault(case_blind(name), key) != key:
            name += f"~{hashlib.sha256(key.encode()).hexdigest()[:12]}"
        return name
