"""What the pending jobs of a schedule are expected to cost, and what they then did."""

from functools import cached_property

from babblebench.forecast.costs import Guess, guess
from babblebench.forecast.history import History
from babblebench.forecast.speech import Census
from babblebench.forecast.timeline import Task, simulate
from babblebench.recipe.plan import stages
from babblebench.running.schedule import Pending, Schedule
from babblebench.store.cost import Cost

_THREADED = {
    *(stages.MIX, stages.ENHANCE, stages.PRIOR, stages.EXTRACT),
    *(stages.TRAIN, stages.TUNE, stages.DECODE, stages.ALIGN),
}
_REPORT_SECONDS_A_COUNT = 0.03
_OWN = Cost(seconds=2, memory_mb=150, disk_mb=0)
"""Of the process that plans and schedules."""


class Outlook:
    def __init__(self, schedule: Schedule, cores: int | None, threads: int) -> None:
        """``cores`` is None on a cluster, and ``threads`` is what a job gets."""
        self.schedule, self.cores, self._threads = schedule, cores, threads
        self.census = {plan: Census(plan.grid.recipe.corpus) for plan in schedule.plans}

    @cached_property
    def history(self) -> History:
        return History()

    @cached_property
    def guesses(self) -> dict[str, Guess]:
        """By the jobs' keys, as are the tasks."""
        return {key: self._guess(each) for key, each in self.schedule.pending.items()}

    @cached_property
    def tasks(self) -> dict[str, Task]:
        return {
            key: Task(
                self.history.expected(self.guesses[key]),
                self._threads if job.stage in _THREADED else 1,
                # As the rules' priorities have it: what reads features goes before more of them.
                (job.stage.scratch, -job.priority, -stages.STAGES.index(job.stage), at),
                [each.job.key for each in self.schedule.waits_for(job)],
                not plan.keeps(job),
            )
            for at, (key, (job, plan)) in enumerate(self.schedule.pending.items())
        }

    @cached_property
    def total(self) -> Cost:
        jobs = simulate(self.tasks, self.cores or self._threads * len(self.tasks))
        return Cost(*(a + b for a, b in zip(jobs, _OWN, strict=True)))

    def learn(self) -> None:
        """From the jobs that have ended since the store was made ready."""
        folders = (self.schedule.folder(job) for job, _ in self.schedule.pending.values())
        if costs := {folder.key: cost for folder in folders if (cost := folder.cost)}:
            History().save_with((self.guesses[key], cost) for key, cost in costs.items())

    def _guess(self, pending: Pending) -> Guess:
        job, plan = pending
        kind, cost = guess(job, self.census[plan].read_by(job))
        if job.stage is stages.REPORT:
            cost = cost._replace(seconds=cost.seconds + _REPORT_SECONDS_A_COUNT * len(plan.counts))
        return Guess(kind, cost)
