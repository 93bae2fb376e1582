"""The small JSON file that says what a folder of ours holds, and in which format."""

import json
from collections.abc import Container, Mapping
from pathlib import Path
from typing import Any

from babblebench.errors import InputError
from babblebench.support.outputs import require_whole
from babblebench.support.text import read_text


def read_record(
    path: Path, command: str, newest: int, fields: Mapping[str, Container[Any] | None]
) -> list[Any]:
    """The value of each field, which must be among those allowed, unless that is None.

    ``command`` writes the file, and ``newest`` is the last format that we know.
    """
    if not path.is_file():
        raise InputError(
            f"{path.parent}: has no {path.name}. Write it with `babblebench {command}`."
        )
    require_whole(path.parent)
    text = read_text(path, limit=1 << 16)
    try:
        found = json.loads(text)
        if found["format"] > newest:
            raise InputError(f"{path}: written by a newer babblebench. Upgrade to use it.")
        if all(allowed is None or found[key] in allowed for key, allowed in fields.items()):
            return [found[key] for key in fields]
    except (json.JSONDecodeError, KeyError, TypeError, RecursionError):
        pass
    raise InputError(f"{path}: damaged. Run `babblebench {command}` again.")
