"""What a step tells the person who runs it. All of it goes to stderr."""

import functools
import io
import sys
from collections.abc import Iterable
from typing import TypeVar

T = TypeVar("T")


def note(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def tolerate_any_text() -> None:
    """Under a locale that cannot show a user's words, print their escapes and do not fail."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")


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
