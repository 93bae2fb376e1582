"""Which jobs of some plans must run, given what the store holds."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from babblebench.recipe.plan import stages
from babblebench.recipe.plan.recipe_plan import Plan
from babblebench.recipe.plan.reuse import PerConditionJob
from babblebench.store.folders import JobFolder, Store
from babblebench.store.jobs import Job, Stage, Word


class Pending(NamedTuple):
    job: Job
    plan: Plan
    """The first that needs it."""

    def path(self, pattern: str) -> str:
        return pattern.format(recipe=self.plan.grid.recipe.name, job=self.job.name)

    @property
    def reader(self) -> str:
        """Its name among those who wait to read a scratch output."""
        return f"{self.plan.grid.recipe.name}~{self.job.key}"


class Schedule:
    """File times and Snakemake's records play no part: a whole folder is right."""

    def __init__(
        self,
        plans: Sequence[Plan],
        store: Store,
        *,
        is_reported: Callable[[Plan], bool],
        is_forced: Callable[[Plan, Stage], bool],
    ) -> None:
        """``is_forced`` tells the stages to run in any case, with all that follows from them."""
        self.plans, self.store = plans, store
        self.pending: dict[str, Pending] = {}
        """By key, each after its inputs."""
        self.forced: set[str] = set()
        self._outdated: set[str] = set()
        self._seen: set[str] = set()
        for plan in plans:
            named = {stage for stage in stages.STAGES if is_forced(plan, stage)}
            self.forced.update(job.key for job in plan.jobs if job.stage in named)
        for job in (job for plan in plans for job in plan.jobs):
            if job.key in self.forced or any(each.key in self._outdated for each in job.inputs):
                self._outdated.add(job.key)
        for plan in plans:
            report = plan.report
            for job in report.inputs:
                self._need(job, plan)
            if report.key in self._outdated or self.waits_for(report) or not is_reported(plan):
                self.pending[report.key] = Pending(report, plan)

    def folder(self, job: Job) -> JobFolder:
        return self.store.folder(job.key, job.name)

    def arguments(self, job: Job) -> dict[str, list[str]]:
        """With the path of each input."""

        def spelt(word: Word) -> str:
            return word if isinstance(word, str) else str(self.folder(word.job).out / word.entry)

        return {name: list(map(spelt, words)) for name, words in job.arguments.items()}

    def waits_for(self, job: Job) -> list[Pending]:
        keys = dict.fromkeys(each.key for each in _read_by(job))
        return [self.pending[key] for key in keys if key in self.pending]

    def _need(self, job: Job, plan: Plan) -> None:
        if job.key in self._seen or job.stage is stages.SPEED:
            return
        self._seen.add(job.key)
        is_whole = job.key not in self._outdated and self.folder(job).is_whole()
        if not is_whole and not self.forced and job.key in plan.per_condition:
            job = self._with_earlier_work(plan.per_condition[job.key])
        if not is_whole or job.stage.refers:
            for each in job.inputs:
                self._need(each, plan)
        if not is_whole:
            self.pending[job.key] = Pending(job, plan)

    def _with_earlier_work(self, per_condition: PerConditionJob) -> Job:
        job = per_condition.job
        decoded = [each for each in job.inputs if each.stage is stages.DECODE]
        if not self._earlier or (decoded and all(self.folder(d).is_whole() for d in decoded)):
            return job
        wanted = per_condition.condition_keys.values()
        holders = [folder for key in wanted for folder in self._earlier.get(key, ())]
        if not holders:
            return job
        best = max(dict.fromkeys(holders), key=holders.count)
        return per_condition.reusing(best.key, best.record["conditions"])

    @cached_property
    def _earlier(self) -> dict[str, list[JobFolder]]:
        """The whole folders that hold each condition's work, by its key."""
        holders: dict[str, list[JobFolder]] = {}
        for folder in self.store:
            if (conditions := folder.record.get("conditions")) and folder.is_whole():
                for key in conditions.values():
                    holders.setdefault(key, []).append(folder)
        return holders


def scratch_inputs(job: Job) -> list[Job]:
    """Those that can go once it has read them. What a report waits for is to stay."""
    found = {each.key: each for each in _read_by(job) if each.stage.scratch}
    return [] if job.stage is stages.REPORT else list(found.values())


def _read_by(job: Job) -> Iterator[Job]:
    for each in job.inputs:
        yield each
        if each.stage.refers:
            yield from _read_by(each)
