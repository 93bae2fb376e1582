"""Whether a paper's claim replicates: by where our interval lies, against zero and its effect.

Its authors stated it beforehand, so it is judged on its own interval, with no correction.
"""

import math
from typing import NamedTuple

from babblebench.scoring.comparison import Outcome

REPLICATED, SMALLER, LARGER = "replicated", "replicated but smaller", "replicated but larger"
IN_DIRECTION, RULED_OUT = "replicated in direction", "paper's effect ruled out"
REVERSED, CONTRADICTED, UNINFORMATIVE = "reversed", "contradicted", "uninformative"
BORNE_OUT = (REPLICATED, SMALLER, LARGER, IN_DIRECTION)


class RelativeGain(NamedTuple):
    """In percent of the rival's figure, with the ends of its 95 % interval."""

    value: float = math.nan
    low: float = math.nan
    high: float = math.nan


def replication_of_gain(ours: RelativeGain, printed: float | None) -> str:
    """``printed`` is the paper's own gain, if it gives one."""
    if ours.high < 0:
        return REVERSED
    if printed is None:
        return IN_DIRECTION if ours.low > 0 else UNINFORMATIVE
    is_smaller, is_larger = ours.high < printed, ours.low > printed
    if ours.low > 0:
        return SMALLER if is_smaller else LARGER if is_larger else REPLICATED
    return RULED_OUT if is_smaller else UNINFORMATIVE


def replication_of_no_difference(outcome: Outcome) -> str:
    return {"equivalent": REPLICATED, "inconclusive": UNINFORMATIVE}.get(outcome, CONTRADICTED)
