"""How far a run has got, stage by stage, and how long the rest will take."""

import sys
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from statistics import median
from typing import TYPE_CHECKING, NamedTuple, Self

from babblebench.recipe.plan.stages import STAGES
from babblebench.running.outlook import Outlook
from babblebench.support.messages import note

if TYPE_CHECKING:
    from rich.table import Table

_LEAST_SECONDS_BETWEEN_LINES = 20
_FAITH = 0.1
"""The forecast counts as much as this share of the run does, once it has been timed."""


class Expected(NamedTuple):
    stage: str
    kind: str
    seconds: float


class Progress:
    def __init__(
        self,
        jobs: Mapping[str, Expected],
        side_by_side: float | None,
        clock: Callable[[], float] = time.monotonic,
    ) -> None:
        """``side_by_side`` is how many of the jobs run at once on average, if that is known."""
        counts = Counter(job.stage for job in jobs.values())
        self.totals = {stage.name: counts[stage.name] for stage in STAGES if counts[stage.name]}
        self.done = Counter[str]()
        self.on_finish: Callable[[str], None] = lambda stage: None
        self._waiting, self._side_by_side = dict(jobs), side_by_side
        self._clock, self._began = clock, clock()
        self._running: dict[int, tuple[Expected, float]] = {}
        self._ratios = defaultdict[str, list[float]](list)
        self._faith = _FAITH * sum(job.seconds for job in jobs.values())
        self._spent = self._foreseen = 0.0

    @classmethod
    def of(cls, outlook: Outlook, rules: Mapping[str, int]) -> Self:
        """``rules`` are those that Snakemake will run, which a target may limit."""
        jobs = {
            each.path("{recipe}/{job}"): Expected(
                each.job.stage.name, outlook.guesses[key].kind, outlook.tasks[key].duration
            )
            for key, each in outlook.schedule.pending.items()
            if each.job.stage.name in rules
        }
        at_once = sum(task.duration for task in outlook.tasks.values()) / outlook.total.seconds
        return cls(jobs, at_once if outlook.cores else None)

    def start(self, number: int, name: str) -> None:
        if job := self._waiting.pop(name, None):
            self._running[number] = job, self._clock()

    def finish(self, number: int) -> None:
        if number in self._running:
            job, began = self._running.pop(number)
            spent = self._clock() - began
            self._spent, self._foreseen = self._spent + spent, self._foreseen + job.seconds
            self._ratios[job.kind].append(spent / job.seconds)
            self.done[job.stage] += 1
            self.on_finish(job.stage)

    @property
    def elapsed(self) -> float:
        return self._clock() - self._began

    def seconds_left(self) -> float:
        """The forecast, corrected by the jobs so far. One odd job of a kind changes little."""
        overall = (self._spent + self._faith) / ((self._foreseen + self._faith) or 1)
        ratios = {kind: median([overall, overall, *own]) for kind, own in [*self._ratios.items()]}
        ages = [(job, self._clock() - began) for job, began in [*self._running.values()]]
        jobs = [*ages, *((job, 0.0) for job in [*self._waiting.values()])]
        left = sum(max(job.seconds * ratios.get(job.kind, overall) - age, 0) for job, age in jobs)
        busy = self._spent + sum(age for _, age in ages)
        return left / (self._side_by_side or max(1, busy / max(self.elapsed, 1e-9)))

    def summary(self) -> str:
        done, total, left = self.done.total(), sum(self.totals.values()), self.seconds_left()
        rest = f", about {duration(left)} left" if left and done < total else ""
        return f"{done} of {total} jobs in {duration(self.elapsed)}{rest}"


@contextmanager
def progress_display(progress: Progress) -> Iterator[Progress]:
    """Bars on a terminal, and a few plain lines elsewhere."""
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


def duration(seconds: float) -> str:
    if seconds < 90:
        return f"{max(seconds, 1):.0f} s"
    return f"{seconds / 60:.0f} min" if seconds < 5400 else f"{seconds / 3600:.1f} h"
