"""Names in a recipe become folder names, so they are kept to what any file system takes."""

import re
from collections.abc import Collection, Iterable
from typing import Annotated

from pydantic import AfterValidator

from babblebench.errors import InputError, suggest
from babblebench.support.documents import Place
from babblebench.support.paths import case_blind

NAME_PATTERN = r"\w[\w.+-]{0,99}"


def _check(name: str) -> str:
    if not re.fullmatch(NAME_PATTERN, name):
        raise ValueError(f"{name!r} cannot be a name. Use letters, digits and `. + - _`")
    return name


Name = Annotated[str, AfterValidator(_check)]


def as_name(text: object) -> str:
    """The nearest valid name to any text."""
    return re.sub(r"[^\w.+-]+", "_", str(text)).strip("_.")[:100] or "_"


def require_known(what: str, names: Iterable[str], known: Collection[str], place: Place) -> None:
    for name in names:
        if name not in known:
            raise InputError(f"{place.label}: there is no {what} '{name}'. {suggest(name, known)}")


def require_own_folders(what: str, names: Iterable[str], place: Place) -> None:
    seen: dict[str, str] = {}
    for name in names:
        if (first := seen.setdefault(case_blind(name), name)) != name:
            raise InputError(
                f"{place.label}: the {what} '{first}' and '{name}' would share a folder on a disk "
                "that ignores case. Rename one."
            )
