"""The Wilcoxon signed-rank test, Holm's correction and the bootstrap."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from babblebench.support.arrays import Float64, Floats, Ints
from babblebench.support.seeds import seeded

LEVEL = 0.05
EXACT_UP_TO = 100
"""Non-zero differences. Beyond this many the normal approximation is used."""
SMALLEST_P = 1e-300
"""Stands for any p below it, so that p is never 0."""
RESAMPLES = 2000
_DRAWS_A_BLOCK = 1 << 20


class SignedRanks(NamedTuple):
    p: float
    """Two-sided."""
    direction: int
    """1 where the positive differences have the larger rank sum, -1 where the negative, or 0."""
    differing: int


def wilcoxon(differences: Floats | Ints) -> SignedRanks:
    """Test whether paired differences are symmetric about zero. Zeros are dropped first.

    Error counts are full of ties. SciPy's exact method ignores them and its permutation method
    takes 2^n steps, so the distribution given the tied ranks is computed here.
    """
    nonzero = differences[differences != 0]
    if not len(nonzero):
        return SignedRanks(1.0, 0, 0)
    _, group, ties = np.unique(np.abs(nonzero), return_inverse=True, return_counts=True)
    ranks = (2 * np.cumsum(ties) - ties + 1)[group]  # Doubled, so that mean ranks are whole.
    positive, negative = int(ranks[nonzero > 0].sum()), int(ranks[nonzero < 0].sum())
    if len(nonzero) <= EXACT_UP_TO:
        p = 2 * _chance_of_at_most(min(positive, negative), ranks)
    else:
        p = math.erfc(abs(positive - negative) / math.sqrt(2 * np.square(ranks, dtype=float).sum()))
    return SignedRanks(min(max(p, SMALLEST_P), 1.0), int(np.sign(positive - negative)), len(ranks))


def _chance_of_at_most(limit: int, ranks: Ints) -> float:
    """That the ranks which win a fair coin toss sum to at most ``limit``."""
    ways = np.zeros(limit + 1)
    ways[0] = 1
    for rank in ranks.tolist():
        ways[rank:] += ways[:-rank]  # NumPy reads an overlapping operand before it writes.
    return float(ways.sum()) / 2.0 ** len(ranks)


def holm(ps: Sequence[float]) -> list[float]:
    """Adjust a family of m tests: the i-th smallest p times m - i + 1, made monotone."""
    order = np.argsort(ps, kind="stable")
    adjusted = np.empty(len(ps))
    adjusted[order] = np.maximum.accumulate(np.sort(ps) * np.arange(len(ps), 0, -1))
    return [min(float(p), 1.0) for p in adjusted]


def resampled_sums(values: Floats, *, seed: int) -> Float64:
    """(series, units) -> (series, RESAMPLES): sums over units drawn with replacement.

    Every series gets the same draws, so differences between them are paired.
    """
    units = values.shape[1]
    generator, block = seeded(seed, "bootstrap"), max(1, _DRAWS_A_BLOCK // units)
    sums = []
    for done in range(0, RESAMPLES, block):
        draws = generator.integers(units, size=(min(block, RESAMPLES - done), units))
        times_drawn = np.array([np.bincount(row, minlength=units) for row in draws], float)
        sums.append(values @ times_drawn.T)
    return np.hstack(sums, dtype=np.float64)


def interval(resampled: Floats) -> tuple[float, float]:
    """The 95 % percentile interval. Draws that held no reference word are left out."""
    defined = np.sort(resampled[np.isfinite(resampled)])
    if not len(defined):
        return math.nan, math.nan
    outside = int(len(defined) * LEVEL / 2)
    return float(defined[outside]), float(defined[-1 - outside])


def format_p(p: float) -> str:
    """`p = 0.063`, `p = 2e-07`, or a bound where p underflows."""
    if p < 1e-200:  # Far enough above SMALLEST_P to take in Holm's multiples of it.
        return "p < 1e-200"
    return f"p = {p:.3f}" if p >= 0.001 else f"p = {p:.0e}"
