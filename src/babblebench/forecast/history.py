"""How far this machine's jobs were from the guesses, which corrects the next ones."""

import json
import math
from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import accumulate
from pathlib import Path
from statistics import median

from babblebench.errors import InputError
from babblebench.forecast.costs import Guess
from babblebench.store.cost import Cost
from babblebench.store.files import write_json
from babblebench.support.downloads import cache_folder

FORMAT = 1
_KEPT_OF_A_KIND = 30
_WEIGHT_OF_THE_MACHINE = 0.5
"""What all kinds together say of one kind counts as much as this many of its own jobs."""

Outcome = tuple[Cost, Cost]
"""As guessed, and as measured."""


class History:
    """It lies in the cache. One that is missing, damaged or newer says nothing."""

    def __init__(self) -> None:
        self._outcomes: dict[str, list[Outcome]] = {}
        with suppress(OSError, ValueError, LookupError, TypeError, AttributeError):
            kinds = json.loads(_file().read_bytes())["kinds"]
            self._outcomes = {
                k: [_outcome(*pair) for pair in own] for k, own in kinds.items() if own
            }
        self._off = {kind: _log_ratios(own) for kind, own in self._outcomes.items()}
        self._slowness = median([each.seconds for each in self._off.values()] or [0])

    @property
    def jobs(self) -> int:
        return sum(map(len, self._outcomes.values()))

    def expected(self, guess: Guess) -> Cost:
        machine, count = Cost(self._slowness, 0, 0), len(self._outcomes.get(guess.kind, ()))
        trust = count / (count + _WEIGHT_OF_THE_MACHINE)
        each = zip(guess.cost, self._off.get(guess.kind, machine), machine, strict=True)
        return Cost(*(x * math.exp(trust * own + (1 - trust) * other) for x, own, other in each))

    def save_with(self, done: Iterable[tuple[Guess, Cost]]) -> None:
        kinds = dict(self._outcomes)
        for (kind, guessed), measured in done:
            if min(measured) > 0:  # Some file systems report no blocks.
                kinds[kind] = [*kinds.get(kind, ()), (guessed, measured)][-_KEPT_OF_A_KIND:]
        with suppress(OSError, InputError):  # A run needs no cache that it can write to.
            write_json(_file(), {"format": FORMAT, "kinds": kinds})


def _file() -> Path:
    return cache_folder() / f"costs-{FORMAT}.json"


def _outcome(guessed: Sequence[float], measured: Sequence[float]) -> Outcome:
    if not all(0 < each < math.inf for each in (*guessed, *measured)):
        raise ValueError("no cost")
    return Cost(*guessed), Cost(*measured)


def _log_ratios(outcomes: Sequence[Outcome]) -> Cost:
    """Medians, since the job that compiles a kernel is an outlier. Long jobs count for more."""

    def middle(field: int) -> float:
        ranked = sorted((got[field] / guessed[field], guessed.seconds) for guessed, got in outcomes)
        weights = list(accumulate(weight for _, weight in ranked))
        return math.log(ranked[sum(each < weights[-1] / 2 for each in weights)][0])

    return Cost(*map(middle, range(len(Cost._fields))))
