"""How many replicas, speakers and noises it would take to find a difference of a given size.

The variance of an estimate has a part that each factor alone brings, and a rest that falls with
the number of trials. With k times as many levels of each factor:

    var = the sum over the factors of own / k  +  rest / (k(replica) k(unit))

For a given variance the product of the k is least when no factor's part exceeds a common ceiling.
"""

import math
from collections.abc import Mapping
from typing import NamedTuple

from scipy import special

from babblebench.scoring.significance import POWER, CrossedEstimate, Factor, Spread

Sizes = dict[Factor, int]

_DOUBT = 2.0
"""A variance from few levels is mostly too low. It is raised by this share over their number."""
_LOWEST_CEILING = 1e-6
_HALVINGS = 14


class Variance(NamedTuple):
    """Of a difference, in a design."""

    factors: Mapping[Factor, Spread]
    rest: float

    def detectable(self, level: float) -> float:
        """What a test at this level would find four times in five."""
        total = self.rest + sum(each.own for each in self.factors.values())
        dfs = [each.levels - 1 for each in self.factors.values()]
        parts = ((each.own + self.rest) ** 2 for each in self.factors.values())
        df = max(total**2 / sum(p / df for p, df in zip(parts, dfs, strict=True)), min(dfs), 1)
        return float(special.stdtrit(df, POWER) - special.stdtrit(df, level / 2)) * math.sqrt(total)

    def enlarged(self, ceiling: float) -> "Variance":
        """With levels enough that no factor's own part is above it."""
        factors, rest = {}, self.rest
        for factor, (size, levels, own) in self.factors.items():
            more = math.ceil(size * max(1, own / ceiling))
            factors[factor] = Spread(more, levels * more / size, own * size / more)
            if factor != "noise":  # More recordings are dealt over the same trials.
                rest *= size / more
        return Variance(factors, rest)


def variance_of(estimate: CrossedEstimate) -> Variance:
    total, spreads = estimate.standard_error**2, dict(estimate.spreads)
    rest = max(total - sum(max(each.own, 0) for each in spreads.values()), 0)

    def cautious(spread: Spread) -> Spread:
        own, doubt = max(spread.own, 0), _DOUBT / max(spread.levels - 1, 1)
        return spread._replace(own=own + (own + rest) * doubt)

    return Variance({factor: cautious(each) for factor, each in spreads.items()}, rest)


def sizes_to_find(difference: float, variance: Variance, level: float) -> Sizes:
    """A count for each factor. Empty if nothing varies, or no design within reason would do."""
    high = max((each.own for each in variance.factors.values()), default=0)
    low = high * _LOWEST_CEILING
    if not high > 0 or not variance.enlarged(low).detectable(level) <= difference:
        return {}
    if variance.detectable(level) > difference:
        for _ in range(_HALVINGS):
            middle = math.sqrt(low * high)
            is_enough = variance.enlarged(middle).detectable(level) <= difference
            low, high = (middle, high) if is_enough else (low, middle)
        variance = variance.enlarged(low)
    return {factor: each.size for factor, each in variance.factors.items()}
