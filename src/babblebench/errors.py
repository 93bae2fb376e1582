"""The one exception that means "your input is at fault", and helpers to word it."""

import difflib
import sys
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import islice
from types import UnionType

MACHINE_FAULT = "Mend that and run again."
"""Ends the message of a failure that is not the input's fault, such as a full disk."""


class InputError(ValueError):
    """Bad input. The message names the place, the cause and the remedy."""

    def __init__(self, message: str) -> None:
        super().__init__(visible(message))


def visible(text: str) -> str:
    """With each character that cannot be seen, or that looks like a space, given by name."""
    if text.isascii():
        return text
    return "".join(
        f"<U+{ord(char):04X} {unicodedata.name(char, '')}>"
        if char != " " and unicodedata.category(char) in {"Cf", "Zs", "Zl", "Zp"}
        else char
        for char in text
    )


@contextmanager
def exit_on_error() -> Iterator[None]:
    """End the process with a message and no traceback: 2 for bad input, 1 for a failing machine."""
    try:
        yield
    except InputError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(2)
    except OSError as error:
        where = f"{error.filename}: " if error.filename else ""
        print(f"error: {where}{error.strerror or error}. {MACHINE_FAULT}", file=sys.stderr)
        sys.exit(1)


def raise_faults(subject: object, faults: Sequence[str], *, shown: int = 50) -> None:
    """Raise one error that lists the faults, if there are any."""
    if len(faults) == 1:
        raise InputError(faults[0])
    if faults:
        lines = [f"{subject} has {len(faults)} faults:", *faults[:shown]]
        if len(faults) > shown:
            lines.append(f"... and {len(faults) - shown} more")
        raise InputError("\n  ".join(lines))


def require_type(name: str, value: object, kind: type | UnionType, wanted: str) -> None:
    """For the arguments of the Python calls."""
    if not isinstance(value, kind):
        raise InputError(f"{name}: give {wanted}, not {value!r:.60}.")


def suggest(given: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known name, or all of them."""
    names = sorted(known)
    if nearest := difflib.get_close_matches(given, names, n=1):
        return f"Did you mean '{nearest[0]}'?"
    return f"Choose from: {some(names, shown=40)}." if names else "There are none to choose from."


def some(names: Sequence[object], *, shown: int = 5) -> str:
    """The first few names, and how many more there are."""
    listed = ", ".join(map(str, islice(names, shown)))
    return f"{listed} and {len(names) - shown} more" if len(names) > shown else listed
