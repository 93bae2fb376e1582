"""Testing a measure that is no sum over speakers, from its values with each speaker left out."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple, Self

import numpy as np

from babblebench.scoring.analyses.values import LEFT_OUT, AnalysisValue, Values
from babblebench.scoring.comparison import Comparison, PairedTest
from babblebench.scoring.selection import UnmatchedError
from babblebench.scoring.significance import crossed_estimate
from babblebench.support.arrays import Float64

_ALL = ""


def left_out_rows(
    measure: str, whole: float, without: Mapping[str, float], replica: int = 1
) -> Iterator[AnalysisValue]:
    """What an analysis writes so that a claim can be made about ``measure``."""
    for speaker, value in {_ALL: whole, **without}.items():
        yield AnalysisValue(f"{measure}{LEFT_OUT}{replica}", speaker, value)


class Jackknife(NamedTuple):
    speakers: Sequence[str]
    wholes: Float64
    """Of each replica."""
    without: Float64
    """(replicas, speakers)"""

    @classmethod
    def read(cls, values: Values, measure: str) -> Self:
        replicas = [each for name, each in values.items() if name.startswith(measure + LEFT_OUT)]
        if not replicas:
            raise UnmatchedError(f"the analysis has no {measure} with each speaker left out")
        speakers = sorted(set.intersection(*map(set, replicas)) - {_ALL})
        table = np.array([[each[key] for key in (_ALL, *speakers)] for each in replicas])
        return cls(speakers, table[:, 0], table[:, 1:])

    @property
    def residuals(self) -> Float64:
        """Tukey's pseudo-values, which vary as if the measure were their mean."""
        shifts = self.without.mean(axis=1, keepdims=True) - self.without
        by_replica = (self.wholes - self.wholes.mean())[:, None]
        found: Float64 = by_replica + (len(self.speakers) - 1) * shifts
        return found


def compare_jackknifed(
    a: Jackknife, b: Jackknife, *, margin: float, higher_is_better: bool
) -> Comparison:
    """By the crossed test. There are no ranks to test, so it also stands in Wilcoxon's place."""
    if list(a.speakers) != list(b.speakers) or len(a.wholes) != len(b.wholes):
        raise UnmatchedError("the two were analysed on different speakers")
    values = float(a.wholes.mean()), float(b.wholes.mean())
    found = crossed_estimate(values[0] - values[1], a.residuals - b.residuals)
    test = PairedTest.of_estimate(found, "speaker")
    return Comparison(
        *(0, 1, *values, margin * abs(values[1]), len(a.wholes), found.units, test, test, found),
        higher_is_better=higher_is_better,
    )
