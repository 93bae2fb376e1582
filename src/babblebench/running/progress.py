"""How far a run has got, stage by stage, and how long the rest will take."""

import sys
import time
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import TYPE_CHECKING

from babblebench.recipe.plan.stages import STAGES
from babblebench.support.messages import note

if TYPE_CHECKING:
    from rich.table import Table

_LEAST_SECONDS_BETWEEN_LINES = 20
_GUESSES = {stage.name: stage.seconds for stage in STAGES}


class Progress:
    def __init__(
        self, jobs: Mapping[str, int], clock: Callable[[], float] = time.monotonic
    ) -> None:
        """``jobs`` counts those of each rule."""
        self.totals = {stage: jobs[stage] for stage in _GUESSES if jobs.get(stage)}
        self.done = Counter[str]()
        self.on_finish: Callable[[str], None] = lambda stage: None
        self._clock, self._began = clock, clock()
        self._running: dict[int, tuple[str, float]] = {}
        self._spent: dict[str, float] = dict.fromkeys(self.totals, 0.0)

    def start(self, job: int, stage: str) -> None:
        if stage in self.totals:
            self._running[job] = stage, self._clock()

    def finish(self, job: int) -> None:
        if job in self._running:
            stage, began = self._running.pop(job)
            self._spent[stage] += self._clock() - began
            self.done[stage] += 1
            self.on_finish(stage)

    @property
    def elapsed(self) -> float:
        return self._clock() - self._began

    def seconds_left(self) -> float | None:
        """A stage's jobs take as long as those done; before any is, as its guess suggests."""
        if not (guessed := sum(_GUESSES[stage] * done for stage, done in self.done.items())):
            return None
        spent = sum(self._spent.values())
        under_way = sum(self._clock() - began for _, began in list(self._running.values()))
        each = {
            stage: self._spent[stage] / done
            if (done := self.done[stage])
            else guess * spent / guessed
            for stage, guess in _GUESSES.items()
        }
        left = sum(each[stage] * (total - self.done[stage]) for stage, total in self.totals.items())
        side_by_side = max(1, (spent + under_way) / max(self.elapsed, 1e-9))
        return max(0, left - under_way) / side_by_side

    def summary(self) -> str:
        done, total, left = self.done.total(), sum(self.totals.values()), self.seconds_left()
        rest = f", about {_duration(left)} left" if left and done < total else ""
        return f"{done} of {total} jobs in {_duration(self.elapsed)}{rest}"


@contextmanager
def progress_display(jobs: Mapping[str, int]) -> Iterator[Progress]:
    """Bars on a terminal, and a few plain lines elsewhere."""
    progress = Progress(jobs)
    if not sys.stderr.isatty():
        note("To do: " + ", ".join(f"{n} {stage}" for stage, n in progress.totals.items()) + ".")
        progress.on_finish = _sparse_lines(progress)
        yield progress
        return
    from rich.console import Console
    from rich.live import Live

    with Live(
        console=Console(stderr=True), get_renderable=lambda: _bars(progress), refresh_per_second=2
    ):
        yield progress


def _sparse_lines(progress: Progress) -> Callable[[str], None]:
    """One when a stage ends, and others ever further apart."""
    last = 0.0

    def say(stage: str) -> None:
        nonlocal last
        done, total = progress.done[stage], progress.totals[stage]
        if done == total or progress.elapsed > max(last + _LEAST_SECONDS_BETWEEN_LINES, 1.2 * last):
            note(f"{stage}: {done} of {total}; {progress.summary()}")
            last = progress.elapsed

    return say


def _bars(progress: Progress) -> "Table":
    from rich.progress_bar import ProgressBar
    from rich.table import Table

    table = Table.grid(padding=(0, 2))
    table.caption, table.caption_justify = progress.summary(), "left"
    for stage, total in progress.totals.items():
        done = progress.done[stage]
        table.add_row(stage, ProgressBar(total, done, width=36), f"{done}/{total}")
    return table


def _duration(seconds: float) -> str:
    if seconds < 90:
        return f"{max(seconds, 1):.0f} s"
    return f"{seconds / 60:.0f} min" if seconds < 5400 else f"{seconds / 3600:.1f} h"
