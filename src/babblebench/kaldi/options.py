"""The files in which Kaldi's scripts note a program's options: cmvn_opts and its like."""

import re
from pathlib import Path

from babblebench.errors import InputError
from babblebench.support.text import read_text

_MAX_SIZE = 10_000
_OPTION = re.compile(r"--([\w-]+)(?:=(.*))?")
_TRUTHS = dict.fromkeys(("true", "t", "1", ""), True) | dict.fromkeys(("false", "f", "0"), False)
_MAX_COUNT = 100


def read_options(path: Path, defaults: dict[str, int]) -> dict[str, int]:
    """``defaults`` (flags and small counts) as the file changes them. Other options are refused."""
    values = dict(defaults)
    for text in read_text(path, limit=_MAX_SIZE).split() if path.exists() else ():
        found = _OPTION.fullmatch(text)
        if not found or (name := found[1].lower().replace("_", "-")) not in defaults:
            known = " and ".join(f"--{each}" for each in defaults)
            raise InputError(
                f"{path}: '{text[:40]}' cannot be applied; only {known} can. "
                "Decode this model with Kaldi."
            )
        given = (found[2] or "").lower()
        if isinstance(defaults[name], bool):
            if given not in _TRUTHS:
                raise InputError(f"{path}: --{name} must be true or false, not '{given[:20]}'.")
            values[name] = _TRUTHS[given]
        elif re.fullmatch(r"[0-9]{1,3}", given) and int(given) <= _MAX_COUNT:
            values[name] = int(given)
        else:
            raise InputError(f"{path}: --{name} must be 0 to {_MAX_COUNT}, not '{given[:20]}'.")
    return values
