"""The crossed test, for an error rate or a difference that varies with training and with speakers.

It is the two-way random-effects model, with Satterthwaite's degrees of freedom. Unlike a
bootstrap, a closed form reaches the small p-values that Holm's correction needs.
"""

import math
from typing import NamedTuple

import numpy as np
from scipy import special

from babblebench.scoring.significance import SMALLEST_P
from babblebench.support.arrays import Float64

POWER = 0.8
FEWEST_SPEAKERS = 6
"""With fewer, even a gain for every one of them has a chance of over 5 %."""
FEWEST_REPLICAS = 5
"""With fewer, the variance over replicas is too poorly known."""
_ROUNDING = 1e-9
"""In points. Weighted counts carry rounding noise, which must not pass for variance."""


class MeanSquares(NamedTuple):
    replicas: float
    units: float
    rest: float


class Estimate(NamedTuple):
    """An error rate or a difference, in points."""

    value: float
    standard_error: float
    """NaN where there is only one unit."""
    df: float
    units: int
    squares: MeanSquares

    @property
    def p(self) -> float:
        """Two-sided, of a true value of 0."""
        if math.isnan(self.standard_error) or abs(self.value) < _ROUNDING:
            return 1.0
        if not self.standard_error:  # There is no t, but every unit agrees: the sign test.
            return max(0.5 ** (self.units - 1), SMALLEST_P)
        t = abs(self.value) / self.standard_error
        return max(2 * float(special.stdtr(self.df, -t)), SMALLEST_P)

    def interval(self, confidence: float = 0.95) -> tuple[float, float]:
        reach = self._critical(1 - confidence) * self.standard_error
        return self.value - reach, self.value + reach

    def detectable(self, level: float) -> float:
        """The smallest true value that a test at this level would find four times in five."""
        shift = special.nctdtrinc(self.df, 1 - POWER, self._critical(level))
        return float(shift) * (self.standard_error or math.nan)

    def _critical(self, level: float) -> float:
        return -float(special.stdtrit(self.df, level / 2))


def residuals(errors: Float64, lengths: Float64) -> Float64:
    """Of the ratio of summed errors (replicas, units) to summed lengths (units), in points.

    z[r, s] = (errors[r, s] - rate * lengths[s]) / mean(lengths), so their mean is 0, and its
    variance is the rate's. The residuals of a difference are the difference of the residuals.
    """
    mean_length = lengths.mean() or math.nan
    found: Float64 = 100 * (errors - errors.mean() / mean_length * lengths) / mean_length
    return found


def estimate(value: float, z: Float64) -> Estimate:
    """From the ``residuals`` of R replicas and S units, with mean squares MR, MS and MRS:

    T = max(MR + MS - MRS, MR, MS), and the variance is T / (R S).
    df = max(T^2 / (MR^2 / (R - 1) + MS^2 / (S - 1) + MRS^2 / ((R - 1)(S - 1))), min(R, S) - 1)

    With one replica only MS is known, and this is the t interval over units.
    """
    replicas, units = z.shape
    if units < 2 or not np.isfinite(z).all():
        return Estimate(value, math.nan, 1.0, units, MeanSquares(0.0, math.inf, 0.0))
    by_replica, by_unit = z.mean(axis=1, keepdims=True), z.mean(axis=0, keepdims=True)
    effects = (by_replica, by_unit, z - by_replica - by_unit)
    sums = np.array([np.square(np.broadcast_to(each, z.shape)).sum() for each in effects])
    dfs = np.maximum([replicas - 1, units - 1, (replicas - 1) * (units - 1)], 1)
    squares = MeanSquares(*(sums / dfs).tolist())
    total = max(squares.replicas + squares.units - squares.rest, squares.replicas, squares.units)
    if total < _ROUNDING**2:
        return Estimate(value, 0.0, units - 1.0, units, squares)
    df = max(total**2 / float((np.square(squares) / dfs).sum()), min(replicas, units) - 1)
    return Estimate(value, math.sqrt(total / z.size), df, units, squares)
