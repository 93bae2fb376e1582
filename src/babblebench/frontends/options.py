"""Types for the options of methods and stages. Their bounds are checked when settings are read."""

from dataclasses import dataclass
from typing import Annotated, Any

from annotated_types import Interval

Milliseconds = Annotated[float, Interval(gt=0, le=1000)]
Hertz = Annotated[float, Interval(ge=0, le=1e6)]
Decibels = Annotated[float, Interval(ge=0, le=300)]
Fraction = Annotated[float, Interval(ge=0, le=1)]
Positive = Annotated[float, Interval(gt=0, le=1e30)]
NonNegative = Annotated[float, Interval(ge=0, le=1e30)]
Count = Annotated[int, Interval(ge=1, le=512)]
CountOrZero = Annotated[int, Interval(ge=0, le=512)]
KaiserBeta = Annotated[float, Interval(ge=0, le=100)]
Warp = Annotated[float, Interval(ge=-0.95, le=0.95)]


@dataclass(frozen=True)
class OptionGroup:
    """Options that several methods share. A method takes the group as one keyword argument,
    and YAML sets its fields as if they were the method's own.
    """

    def pinned(self) -> dict[str, Any]:
        """Exact values in place of those whose meaning can change, such as a branch's name."""
        return {}

    @property
    def downloads(self) -> bool:
        return False

    def download(self) -> None:
        """Fetch what the options name, for jobs that will have no network."""
