"""Comparing systems that heard the same speech."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

import numpy as np

from babblebench.scoring.significance import LEVEL, holm, interval, resampled_sums, wilcoxon
from babblebench.support.arrays import Float64, Floats, Ints


class Tally(NamedTuple):
    """One system's errors and reference length an utterance, and each one's unit, from 0."""

    errors: Floats | Ints
    lengths: Floats | Ints
    units: Ints


@dataclass(frozen=True)
class Comparison:
    a: int
    b: int
    rate_a: float
    rate_b: float
    low: float
    high: float
    """The 95 % interval of the difference."""
    n: int
    differing: int
    p: float
    p_adjusted: float
    direction: int

    @property
    def difference(self) -> float:
        """In points; negative where ``a`` makes fewer errors."""
        return self.rate_a - self.rate_b

    @property
    def winner(self) -> int | None:
        """The significantly better system. The ranks and the rates must agree on which."""
        if self.p_adjusted >= LEVEL or self.direction * self.difference <= 0:
            return None
        return self.a if self.difference < 0 else self.b


@dataclass(frozen=True)
class Paired:
    """Errors and reference lengths, (systems, units). A unit is an utterance or a speaker."""

    errors: Float64
    lengths: Float64
    seed: int = 0

    @property
    def n(self) -> int:
        return int(self.errors.shape[1])

    @cached_property
    def rates(self) -> Float64:
        return _percent(self.errors.sum(axis=1), self.lengths.sum(axis=1))

    def interval(self, system: int) -> tuple[float, float]:
        return interval(self._resampled_rates[system])

    def compare(self, a: int, b: int) -> Comparison:
        differences = self.errors[a] - self.errors[b]
        # Weighted counts carry rounding noise, which must neither break a tie nor hide a zero.
        test = wilcoxon(np.round(differences / self._largest, 10))
        low, high = interval(self._resampled_rates[a] - self._resampled_rates[b])
        rate_a, rate_b = float(self.rates[a]), float(self.rates[b])
        return Comparison(
            a, b, rate_a, rate_b, low, high, self.n, test.differing, test.p, test.p, test.direction
        )

    def compare_all(self) -> list[Comparison]:
        """Every pair of systems, as one family."""
        return adjusted(self.compare(*pair) for pair in combinations(range(len(self.errors)), 2))

    @cached_property
    def _largest(self) -> float:
        return float(self.errors.max()) or 1.0

    @cached_property
    def _resampled_rates(self) -> Float64:
        sums = resampled_sums(np.vstack([self.errors, self.lengths]), seed=self.seed)
        return _percent(*np.split(sums, 2))


def pair_up(tallies: Sequence[Tally], *, seed: int = 0) -> Paired:
    """Sum each system's counts within its units, which must be the same for all."""
    errors = [np.bincount(tally.units, tally.errors) for tally in tallies]
    lengths = [np.bincount(tally.units, tally.lengths) for tally in tallies]
    return Paired(np.array(errors, np.float64), np.array(lengths, np.float64), seed)


def adjusted(family: Iterable[Comparison]) -> list[Comparison]:
    """The comparisons with Holm's correction for there being so many."""
    members = list(family)
    ps = holm([member.p for member in members])
    return [replace(member, p_adjusted=p) for member, p in zip(members, ps, strict=True)]


def _percent(errors: Float64, lengths: Float64) -> Float64:
    return 100 * errors / np.where(lengths > 0, lengths, np.nan)
