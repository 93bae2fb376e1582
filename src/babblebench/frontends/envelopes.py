"""How a method shows its spectral envelope to `babblebench plot`, at no cost to extraction."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

from babblebench.frontends.framing import Batch
from babblebench.support.arrays import Floats


class Envelope(NamedTuple):
    hertz: Floats
    power: Batch


_shown: ContextVar[list[Envelope] | None] = ContextVar("envelopes", default=None)


def show(envelope: Callable[[], Envelope]) -> None:
    """Offer the envelopes of a batch of frames. They are computed only if someone watches."""
    if (shown := _shown.get()) is not None:
        shown.append(envelope())


@contextmanager
def watching() -> Iterator[list[Envelope]]:
    """Collect what methods show inside the block, batch after batch."""
    shown: list[Envelope] = []
    token = _shown.set(shown)
    try:
        yield shown
    finally:
        _shown.reset(token)
