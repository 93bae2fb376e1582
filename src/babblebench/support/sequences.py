"""A sequence whose items are never in memory together."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Generic, Self, TypeVar, overload

T = TypeVar("T")
R = TypeVar("R")


@dataclass(frozen=True)
class OnDemand(Sequence[R], Generic[T, R]):
    """Like ``list(map(make, sources))``, but each item is made anew at each access."""

    make: Callable[[T], R]
    sources: Sequence[T]

    def __len__(self) -> int:
        return len(self.sources)

    @overload
    def __getitem__(self, at: int) -> R: ...
    @overload
    def __getitem__(self, at: slice) -> Self: ...
    def __getitem__(self, at: int | slice) -> R | Self:
        if isinstance(at, slice):
            return type(self)(self.make, self.sources[at])
        return self.make(self.sources[at])

    def __iter__(self) -> Iterator[R]:
        return map(self.make, self.sources)
