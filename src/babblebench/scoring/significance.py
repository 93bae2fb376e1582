"""The statistics, on arrays: Wilcoxon's test, the crossed test, Holm's correction, the bootstrap.

The crossed test is for an error rate or a difference that varies with training and with speakers.
It is the two-way random-effects model, with Satterthwaite's degrees of freedom. Unlike a
bootstrap, a closed form reaches the small p-values that Holm's correction needs.
"""

import math
from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np
from scipy import special

from babblebench.support.arrays import Float64, Floats, Ints
from babblebench.support.seeds import seeded

LEVEL = 0.05
EXACT_UP_TO = 100
"""Non-zero differences. Beyond this many the normal approximation is used."""
SMALLEST_P = 1e-300
"""Stands for any p below it, so that p is never 0."""
POWER = 0.8
FEWEST_SPEAKERS = 6
"""With fewer, even a gain for every one of them has a chance of over 5 %."""
FEWEST_REPLICAS = 5
"""With fewer, the variance over replicas is too poorly known."""
FEWEST_NOISES = 10
"""With fewer, the variance over noises is too poorly known."""
ROUNDING = 1e-9
"""In points. Weighted counts carry rounding noise, which must not pass for variance."""
RESAMPLES = 2000
_DRAWS_A_BLOCK = 1 << 20
_LARGE_T = 25
"""SciPy's time for the noncentral t grows with t, and from here on a series is as good."""

Factor = Literal["replica", "unit", "noise"]
"""A source of luck. The unit is the speaker or the utterance."""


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


class Spread(NamedTuple):
    """How an estimate varies with one factor."""

    size: int
    levels: float
    """Fewer than its size, if they are unequally long."""
    own: float
    """The part of the variance that only more levels of this factor would lower."""


class CrossedEstimate(NamedTuple):
    """An error rate or a difference, in points."""

    value: float
    standard_error: float
    """NaN where there is only one unit."""
    df: float
    units: int
    limit: Factor
    """The one that varies most."""
    noises: int = 0
    """Recordings, where they are a factor."""
    spreads: tuple[tuple[Factor, Spread], ...] = ()
    """Of the factors that have several levels."""

    @property
    def p(self) -> float:
        """Two-sided, of a true value of 0."""
        if math.isnan(self.standard_error) or abs(self.value) < ROUNDING:
            return 1.0
        if not self.standard_error:  # There is no t, but every unit agrees: the sign test.
            return max(0.5 ** (min(self.units, self.noises or self.units) - 1), SMALLEST_P)
        t = abs(self.value) / self.standard_error
        return max(2 * float(special.stdtr(self.df, -t)), SMALLEST_P)

    def interval(self, confidence: float = 0.95) -> tuple[float, float]:
        reach = self._critical(1 - confidence) * self.standard_error
        return self.value - reach, self.value + reach

    def detectable(self, level: float) -> float:
        """The smallest true value that a test at this level would find four times in five."""
        return _shift(self._critical(level), self.df) * (self.standard_error or math.nan)

    def _critical(self, level: float) -> float:
        return -float(special.stdtrit(self.df, level / 2))


def _shift(t: float, df: float) -> float:
    """The noncentrality at which Student's statistic exceeds t with a chance of POWER.

    The statistic is (Z + shift) / W, with Z normal and W^2 chi-squared over df, so the shift is a
    quantile of t W - Z. For a large t that is W's own quantile, and a small term for Z.
    """
    if t < _LARGE_T:
        return float(special.nctdtrinc(df, 1 - POWER, t))
    w = math.sqrt(special.chdtri(df, 1 - POWER) / df)
    return t * w + (df * w - (df - 1) / w) / (2 * t)


def residuals(errors: Float64, lengths: Float64) -> Float64:
    """Of the ratio of summed errors (replicas, units) to summed lengths (units), in points.

    z[r, s] = (errors[r, s] - rate * lengths[s]) / mean(lengths), so their mean is 0, and its
    variance is the rate's. The residuals of a difference are the difference of the residuals.
    """
    if not lengths.size:
        return errors
    mean_length = lengths.mean() or math.nan
    found: Float64 = 100 * (errors - errors.mean() / mean_length * lengths) / mean_length
    return found


def crossed_estimate(value: float, z: Float64) -> CrossedEstimate:
    """From the ``residuals`` of R replicas and S units, with mean squares MR, MS and MRS:

    T = max(MR + MS - MRS, MR, MS), and the variance is T / (R S).
    df = max(T^2 / (MR^2 / (R - 1) + MS^2 / (S - 1) + MRS^2 / ((R - 1)(S - 1))), min(R, S) - 1)

    With one replica only MS is known, and this is the t interval over units.
    """
    replicas, units = z.shape
    if units < 2 or not np.isfinite(z).all():
        return CrossedEstimate(value, math.nan, 1.0, units, "unit")
    by_replica, by_unit = z.mean(axis=1, keepdims=True), z.mean(axis=0, keepdims=True)
    effects = (by_replica, by_unit, z - by_replica - by_unit)
    sums = np.array([np.square(np.broadcast_to(each, z.shape)).sum() for each in effects])
    dfs = np.maximum([replicas - 1, units - 1, (replicas - 1) * (units - 1)], 1)
    of_replicas, of_units, rest = squares = (sums / dfs).tolist()
    total = max(of_replicas + of_units - rest, of_replicas, of_units)
    limit: Factor = "replica" if of_replicas > of_units else "unit"
    if total < ROUNDING**2:
        return CrossedEstimate(value, 0.0, units - 1.0, units, limit)
    df = max(total**2 / float((np.square(squares) / dfs).sum()), min(replicas, units) - 1)
    spreads: dict[Factor, Spread] = {"unit": Spread(units, units, (of_units - rest) / z.size)}
    if replicas > 1:
        spreads["replica"] = Spread(replicas, replicas, (of_replicas - rest) / z.size)
    error = math.sqrt(total / z.size)
    return CrossedEstimate(value, error, df, units, limit, spreads=(*spreads.items(),))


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
    generator, block = seeded(seed, "bootstrap"), max(1, _DRAWS_A_BLOCK // max(units, 1))
    sums = []
    for done in range(0, RESAMPLES, block):
        draws = generator.integers(units, size=(min(block, RESAMPLES - done), units))
        times_drawn = np.array([np.bincount(row, minlength=units) for row in draws], float)
        sums.append(values @ times_drawn.T)
    return np.hstack(sums, dtype=np.float64)


def percentile_interval(resampled: Floats) -> tuple[float, float]:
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
