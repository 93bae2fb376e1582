"""What a step tells the person who runs it. All of it goes to stderr."""

import functools
import sys
from collections.abc import Iterable
from typing import TypeVar

T = TypeVar("T")


def note(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def warn(message: str) -> None:
    """Say that something was left out or reinterpreted. The workflow repeats these lines."""
    note(f"warning: {message}")


@functools.cache
def warn_once(message: str) -> None:
    warn(message)


def progress(items: Iterable[T], description: str, total: int | None = None) -> Iterable[T]:
    """Show a bar on a terminal, and nothing in a log."""
    if not sys.stderr.isatty():
        return items
    from rich.console import Console
    from rich.progress import track

    return track(items, description, total, console=Console(stderr=True), transient=True)
