"""Comparing systems that heard the same speech, each trained once or several times."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

import numpy as np

from babblebench.scoring.comparison import Comparison, PairedTest, adjusted
from babblebench.scoring.crossed import estimate, residuals
from babblebench.scoring.settings import Pairing
from babblebench.scoring.significance import SignedRanks, interval, resampled_sums, wilcoxon
from babblebench.support.arrays import Float64, Floats, Ints

MARGIN = 0.1


class Tally(NamedTuple):
    """One system's counts."""

    errors: Floats | Ints
    """(replicas, trials)"""
    lengths: Floats | Ints
    units: Mapping[Pairing, Ints]
    """Each trial's source utterance and speaker, numbered from 0 alike for all systems."""

    def summed(self, unit: Pairing) -> tuple[Float64, Float64]:
        """Errors (replicas, units) and lengths (units)."""
        rows = (*self.errors, self.lengths)
        sums = np.array([np.bincount(self.units[unit], row) for row in rows], np.float64)
        return sums[:-1], sums[-1]


@dataclass(frozen=True)
class Paired:
    tallies: Sequence[Tally]
    pairing: Pairing | None = None
    """Left open, Wilcoxon's test pairs utterances, and the crossed test speakers."""
    margin: float = MARGIN
    """As a share of the reference's errors."""
    seed: int = 0

    @property
    def replicas(self) -> int:
        return len(self.tallies[0].errors)

    @property
    def wilcoxon_unit(self) -> Pairing:
        return self.pairing or "utterance"

    @property
    def unit(self) -> Pairing:
        """Of the test that decides."""
        return deciding_unit(self.pairing, self.replicas)

    @cached_property
    def rates(self) -> Float64:
        errors, lengths = self._means
        return _percent(errors.sum(axis=1), lengths.sum(axis=1))

    @cached_property
    def replica_rates(self) -> Float64:
        """(systems, replicas)"""
        errors, lengths = self._sums
        return _percent(errors.sum(axis=2), lengths.sum(axis=1, keepdims=True))

    def interval(self, system: int) -> tuple[float, float]:
        """Of one system's rate: crossed if there are replicas, or else by the bootstrap."""
        if self.replicas == 1:
            return interval(self._resampled_rates[system])
        low, high = estimate(float(self.rates[system]), self._residuals[system]).interval()
        return max(low, 0.0), high

    def signed_ranks(self, a: int, b: int, replica: int | None = None) -> SignedRanks:
        """Wilcoxon's test on the errors of one replica, or of all together."""
        errors = self._means[0] if replica is None else self._sums[0][:, replica]
        # Weighted counts carry rounding noise, which must neither break a tie nor hide a zero.
        return wilcoxon(np.round((errors[a] - errors[b]) / self._largest, 10))

    def compare(self, a: int, b: int, *, reference: int) -> Comparison:
        """``reference`` is the one of the two whose errors set the margin."""
        rate_a, rate_b = float(self.rates[a]), float(self.rates[b])
        p, direction, differing = self.signed_ranks(a, b)
        low, high = interval(self._resampled_rates[a] - self._resampled_rates[b])
        ranks = PairedTest(self.wilcoxon_unit, self._means[0].shape[1], low, high, direction, p, p)
        found = estimate(rate_a - rate_b, self._residuals[a] - self._residuals[b])
        crossed = PairedTest.of_estimate(found, self.unit) if self.replicas > 1 else None
        margin = self.margin * float(self.rates[reference])
        return Comparison(
            a, b, rate_a, rate_b, margin, self.replicas, differing, ranks, crossed, found
        )

    def compare_all(self, baseline: int | None = None) -> list[Comparison]:
        """Every pair, as one family. A pair's reference is the baseline, or else its first."""
        pairs = combinations(range(len(self.tallies)), 2)
        return adjusted(self.compare(a, b, reference=b if b == baseline else a) for a, b in pairs)

    @cached_property
    def _sums(self) -> tuple[Float64, Float64]:
        """Errors (systems, replicas, units) and lengths (systems, units), for Wilcoxon's test."""
        errors, lengths = zip(*(t.summed(self.wilcoxon_unit) for t in self.tallies), strict=True)
        return np.array(errors), np.array(lengths)

    @cached_property
    def _means(self) -> tuple[Float64, Float64]:
        return self._sums[0].mean(axis=1), self._sums[1]

    @cached_property
    def _residuals(self) -> list[Float64]:
        return [residuals(*tally.summed(self.unit)) for tally in self.tallies]

    @cached_property
    def _largest(self) -> float:
        return float(self._means[0].max()) or 1.0

    @cached_property
    def _resampled_rates(self) -> Float64:
        return _percent(*np.split(resampled_sums(np.vstack(self._means), seed=self.seed), 2))


def deciding_unit(pairing: Pairing | None, replicas: int) -> Pairing:
    return pairing or ("speaker" if replicas > 1 else "utterance")


def spread(values: Floats) -> float:
    """The standard deviation over replicas; NaN for one."""
    return float(values.std(ddof=1)) if len(values) > 1 else math.nan


def _percent(errors: Float64, lengths: Float64) -> Float64:
    return 100 * errors / np.where(lengths > 0, lengths, np.nan)
