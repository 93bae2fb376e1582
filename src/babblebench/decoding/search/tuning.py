"""Choosing the LM weight and the insertion penalty, from the errors that each pair gives.

Values are rungs of a ladder whose steps grow with them. So a front-end with ten times the
dimensions, and likelihoods to match, is tuned as finely as any other.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from babblebench.decoding.settings import SearchSettings


def _decades(steps: Sequence[int], *units: float) -> list[float]:
    return [round(float(step * unit), 1) for unit in units for step in steps]


_WEIGHT_STEPS = 10, 12, 14, 16, 18, 20, 23, 26, 30, 35, 40, 50, 60, 70, 80
_PENALTY_STEPS = 10, 12, 14, 17, 20, 25, 30, 35, 40, 50, 60, 70, 80
_COSTS = [0.5, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, *_decades(_PENALTY_STEPS, 1, 10), 1000]
LM_WEIGHTS = [*_decades(_WEIGHT_STEPS, 0.1, 1, 10), 1000]
PENALTIES = sorted([0, *_COSTS, *(-cost for cost in _COSTS)])

_TOLERANCE = 0.5
"""Counts are as good as the lowest within this many times its square root, which is its noise."""
_REACH = 4
"""Rungs to each side of a search's own weights, at which its lattices are weighed."""
_LOWEST_AT_FIRST = -3
"""Each rung below this adds words, and so costs an exact search a pass. They are seldom good."""
_ENOUGH_SEARCHES, _MOST_SEARCHES = 3, 12


class Weights(NamedTuple):
    lm_weight: float
    insertion_penalty: float


Curve = Mapping[Weights, int]
"""The errors on dev."""
CountErrors = Callable[[SearchSettings, Sequence[Weights]], Curve]
"""Recognises dev once with the settings, and counts its errors at each of the weights."""


class Choice(NamedTuple):
    settings: SearchSettings
    curve: Curve
    is_cut_short: bool = False
    """Whether better weights may lie beyond those that can be tried."""

    @property
    def errors(self) -> int:
        return self.curve[weights_of(self.settings)]


def weights_of(settings: SearchSettings) -> Weights:
    return Weights(settings.lm_weight, settings.insertion_penalty)


def at_weights(settings: SearchSettings, weights: Weights) -> SearchSettings:
    return settings.model_copy(update={k: float(v) for k, v in weights._asdict().items()})


def choose_penalty(given: SearchSettings, count: CountErrors) -> Choice:
    """For a search that prunes nothing, and so serves every penalty at once.

    With no language model, `lm_weight` is only the unit of the penalty.
    """
    ladder = _ladder(PENALTIES, given.insertion_penalties, given.insertion_penalty)
    lowest = min(_LOWEST_AT_FIRST, given.insertion_penalty, *given.insertion_penalties)
    for tried in ([penalty for penalty in ladder if penalty >= lowest], ladder):
        curve = count(given, [Weights(given.lm_weight, penalty) for penalty in tried])
        if tried == ladder or min(plateau(curve)).insertion_penalty > tried[0]:
            break
    chosen = middle_of_plateau(curve, weights_of(given))
    return Choice(at_weights(given, chosen), curve, _is_cut_short(curve, [[], ladder]))


def choose_weights(given: SearchSettings, count: CountErrors) -> Choice:
    """For a pruned search, whose lattices only tell of weights near its own.

    It searches again at the best of those, until it is there. So the grid follows the errors
    beyond any edge, and the last search is the one that decoding will make.
    """
    listed = given.lm_weights, given.insertion_penalties
    ladders = list(map(_ladder, (LM_WEIGHTS, PENALTIES), listed, weights_of(given)))
    here = Weights(*map(_nearest, ladders, weights_of(given)))
    axes = [_rungs(*each, reach=2) for each in zip(ladders, here, listed, strict=True)]
    seen: dict[Weights, int] = {}
    searched: dict[Weights, int] = {}
    while here not in searched and len(searched) < _MOST_SEARCHES:
        curve = count(_searching_at(given, here), [Weights(*each) for each in product(*axes)])
        seen |= curve
        searched[here] = curve[here]
        best = middle_of_plateau(curve, here)
        steps = (abs(a.index(x) - a.index(y)) for a, x, y in zip(axes, here, best, strict=True))
        if here in plateau(curve) and (max(steps) <= 1 or len(searched) >= _ENOUGH_SEARCHES):
            return Choice(_searching_at(given, here), seen, _is_cut_short(curve, ladders))
        here = best
        axes = [_rungs(*each, (), reach=_REACH) for each in zip(ladders, here, strict=True)]
    fewest = min(searched, key=searched.__getitem__)
    return Choice(_searching_at(given, fewest), seen | searched, here not in searched)


def plateau(curve: Curve) -> list[Weights]:
    """The weights that dev speech cannot tell from the best."""
    fewest = min(curve.values())
    return [at for at, errors in curve.items() if errors <= fewest + _TOLERANCE * math.sqrt(fewest)]


def middle_of_plateau(curve: Curve, default: Weights) -> Weights:
    """The lowest point of a flat curve is luck, and the middle is furthest from both its slopes."""
    good = plateau(curve)
    if len(good) == len(curve) and default in curve:
        return default
    axes = [np.unique(values) for values in np.transpose(list(curve))]
    rungs = np.transpose(list(map(np.searchsorted, axes, np.transpose(good))))
    distances = np.linalg.norm(rungs - np.median(rungs, axis=0), axis=1).tolist()
    return min(zip(distances, map(curve.__getitem__, good), good, strict=True))[-1]


def _searching_at(given: SearchSettings, weights: Weights) -> SearchSettings:
    """A path pays its penalty at once, and its rivals later: the beam must hold both meanwhile."""
    extra = max(0, abs(weights.insertion_penalty) - abs(given.insertion_penalty))
    return at_weights(given, weights).model_copy(update={"beam": given.beam + extra})


def _ladder(rungs: Sequence[float], listed: Sequence[float], own: float) -> list[float]:
    """A list of one value fixes the weight."""
    return sorted({*rungs, *listed, own} if len(set(listed)) > 1 else set(listed))


def _nearest(ladder: Sequence[float], value: float) -> float:
    return min(ladder, key=lambda rung: abs(rung - value))


def _rungs(ladder: list[float], own: float, listed: Sequence[float], reach: int) -> list[float]:
    """Those around ``own``, and as far as ``listed`` goes."""
    at = ladder.index(own)
    places = [max(0, at - reach), at + reach, *map(ladder.index, listed)]
    return ladder[min(places) : max(places) + 1]


def _is_cut_short(curve: Curve, ladders: Sequence[Sequence[float]]) -> bool:
    """Whether only the last rung of some ladder is good."""
    good = zip(*plateau(curve), strict=True)
    return any(
        len(ladder) > 1 and set(values) <= {ladder[0], ladder[-1]}
        for values, ladder in zip(good, ladders, strict=True)
    )
