"""The crossed test with noise as a third factor, beside replica and speaker.

Recordings are dealt out over the utterances, so most cells of that grid are empty, and there are
no mean squares. Multiway clustering needs none. With z the residual of one trial in one replica,
F a set of factors, and L a factor's number of levels:

    Q(F) = the sum over F's cells of (the sum of z in the cell)^2
    c(F) = the product over F of L / (L - 1),  and V(F) = c(F) Q(F)
    var  = max(c(RSN) (Q(R) + Q(S) + Q(N) - Q(RS) - Q(RN) - Q(SN) + Q(RSN)), V(R), V(S), V(N))
    df   = max(var^2 / the sum over F of V(F)^2 / df(F), the smallest L - 1)

The bracket sums z z' over the pairs of trials that share a level of any factor. Centring takes
from it the share of pairs that do, and c(RSN) gives that back. On a full grid this is the variance
of the random-effects model, as in ``significance.crossed_estimate``.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from babblebench.scoring.settings import Pairing
from babblebench.scoring.significance import ROUNDING, CrossedEstimate, Factor, Spread
from babblebench.scoring.trial_errors import NO_RECORDING, TrialErrors
from babblebench.support.arrays import Float64, Ints

FACTORS: tuple[Factor, ...] = ("unit", "replica", "noise")
_SETS = [each for size in (1, 2, 3) for each in combinations(FACTORS, size)]


class _Clustered(NamedTuple):
    """One system."""

    sums: Float64
    """Of its residuals, in points, in each cell of each of _SETS in turn."""
    levels: dict[Factor, float]
    """Of the factors that have several."""
    noises: frozenset[int]


class Multiway:
    """Estimates for systems that heard the same units, whether or not in the same noises."""

    def __init__(self, systems: Sequence[TrialErrors], unit: Pairing) -> None:
        spoken = np.any([system.summed(unit)[1] for system in systems], axis=0)
        self._units = int(spoken.sum())
        layouts = [(each.units[unit].tobytes(), each.drawn.tobytes()) for each in systems]
        examples = dict(zip(layouts, systems, strict=True))  # Most often there is one.
        labels = {layout: _labels(system, unit) for layout, system in examples.items()}
        cells, self._sizes = _cells(list(labels.values()))
        cells_of = dict(zip(labels, cells, strict=True))
        self._starts = np.cumsum([0, *self._sizes[:-1]])
        self._systems = [
            self._clustered(system, spoken[system.units[unit]], labels[layout], cells_of[layout])
            for system, layout in zip(systems, layouts, strict=True)
        ]

    def estimate(self, value: float, weights: Mapping[int, float]) -> CrossedEstimate:
        """Of a weighted sum of the systems' rates, such as a difference."""
        sides = [self._systems[at] for at in weights]
        sums = sum(weight * self._systems[at].sums for at, weight in weights.items())
        levels = {
            factor: min(counts)
            for factor in FACTORS
            if (counts := [side.levels[factor] for side in sides if factor in side.levels])
        }
        noises = len({noise for side in sides for noise in side.noises})
        if "unit" not in levels:
            return CrossedEstimate(value, math.nan, 1.0, self._units, "unit", noises)

        def c(factors: Sequence[Factor]) -> float:
            return math.prod(levels[factor] / (levels[factor] - 1) for factor in factors)

        shared = scatter = 0.0
        only = dict.fromkeys(levels, 0.0)  # Over the pairs that share this factor and no other.
        squares = np.add.reduceat(np.square(sums), self._starts).tolist()
        for factors, q, cells in zip(_SETS, squares, self._sizes, strict=True):
            if levels.keys() >= set(factors):
                shared += (signed := q if len(factors) % 2 else -q)
                only |= {factor: only[factor] + signed for factor in factors}
                df = min(math.prod(levels[factor] - 1 for factor in factors), cells - 1)
                scatter += (c(factors) * q) ** 2 / df
        alone = {f: c([f]) * q for f, q in zip(FACTORS, squares, strict=False) if f in levels}
        variance = max(c(list(levels)) * shared, *alone.values())
        if variance < ROUNDING**2:
            return CrossedEstimate(value, 0.0, self._units - 1.0, self._units, "unit", noises)
        df = max(variance**2 / scatter, min(levels.values()) - 1, 1.0)
        limit = max(alone, key=alone.__getitem__)
        sizes = {"unit": self._units, "noise": noises, "replica": round(levels.get("replica", 1))}
        # Centring has taken the variance from each pair's product.
        spreads = (
            (f, Spread(sizes[f], n, ((n - 1) * c(list(levels)) * only[f] + variance) / n))
            for f, n in levels.items()
        )
        error = math.sqrt(variance)
        return CrossedEstimate(value, error, df, self._units, limit, noises, (*spreads,))

    def _clustered(
        self, system: TrialErrors, is_tested: Ints, labels: dict[Factor, Ints], cells: list[Ints]
    ) -> _Clustered:
        tested = replace(system, errors=system.errors * is_tested)
        lengths = np.broadcast_to(system.lengths, system.errors.shape).ravel()
        strata = np.broadcast_to(system.strata, system.errors.shape).ravel()
        z = 100 * tested.residuals().ravel() / (lengths.sum() or math.nan)
        is_drawn = system.drawn.ravel() != NO_RECORDING
        sums = [
            np.bincount(own, z * is_drawn if "noise" in factors else z, size)
            for factors, own, size in zip(_SETS, cells, self._sizes, strict=True)
        ]
        levels = {
            factor: _levels(own, strata, lengths * is_drawn if factor == "noise" else lengths)
            for factor, own in labels.items()
        }
        several = {factor: count for factor, count in levels.items() if count > 1 + ROUNDING}
        return _Clustered(np.concatenate(sums, dtype=np.float64), several, system.noises)


def _labels(system: TrialErrors, unit: Pairing) -> dict[Factor, Ints]:
    """Each factor's level, from 0, of each trial of each replica in turn."""
    replicas, trials = system.errors.shape
    return {
        "unit": np.tile(system.units[unit], replicas),
        "replica": np.repeat(np.arange(replicas), trials),
        "noise": np.maximum(system.drawn.ravel(), 0),
    }


def _cells(layouts: Sequence[dict[Factor, Ints]]) -> tuple[list[list[Ints]], list[int]]:
    """For each layout and each of _SETS, the trials' cells, numbered alike; and their number."""
    labels = {factor: np.concatenate([each[factor] for each in layouts]) for factor in FACTORS}
    ends = np.cumsum([len(each["unit"]) for each in layouts[:-1]], dtype=int)
    cells, sizes = [], []
    for factors in _SETS:
        own = [labels[factor] for factor in factors]
        flat = np.ravel_multi_index(own, [each.max() + 1 for each in own])
        filled, numbers = np.unique(flat, return_inverse=True)
        cells.append(np.split(numbers, ends))
        sizes.append(len(filled))
    return [list(each) for each in zip(*cells, strict=True)], sizes


def _levels(labels: Ints, strata: Ints, lengths: NDArray[Any]) -> float:
    """One over the chance that two words of a condition share a level.

    That is the number of levels if they are equally long, and less if a few hold most words.
    """
    size = int(labels.max()) + 1
    table = np.bincount(strata * size + labels, lengths, (strata.max() + 1) * size)
    table = table.reshape(-1, size)
    whole = table.sum(axis=1)
    chance = (np.square(table).sum(axis=1)[whole > 0] / whole[whole > 0]).sum()
    return float(whole.sum() / chance) if chance else 0.0
