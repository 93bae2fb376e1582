"""From a schedule to the tickets that rules and jobs read."""

from collections import defaultdict
from functools import cached_property

from babblebench.recipe.plan import stages
from babblebench.running.schedule import Pending, Schedule, scratch_inputs
from babblebench.store.code import code_of
from babblebench.store.files import FileDigests, FileState
from babblebench.store.tickets import DONE, LOG, RUN, TICKET, Ticket

_MAX_THREADS = 8
_THREADS_ON_A_CLUSTER = 4


class Tickets:
    def __init__(self, schedule: Schedule, digests: FileDigests, cores: int | None) -> None:
        """``cores`` is None on a cluster."""
        self._schedule, self._digests, self._cores = schedule, digests, cores
        self.watched: dict[str, dict[str, FileState]] = {}
        """The lists of files that the tickets name, by their paths."""
        self.pending = {each.path(TICKET) for each in schedule.pending.values()}
        assert len(self.pending) == len(schedule.pending), "two jobs of a recipe have one name"
        # Snakemake looks at a report's rule whenever its files are asked for.
        reports = (Pending(plan.report, plan) for plan in schedule.plans)
        jobs = (*schedule.pending.values(), *reports)
        self.by_path = {each.path(TICKET): self._ticket(each) for each in jobs}

    def _ticket(self, pending: Pending) -> Ticket:
        schedule, (job, plan) = self._schedule, pending
        if job.stage is stages.REPORT:
            folder, settings, out = None, plan.grid.resolved_recipe, plan.grid.results
        else:
            folder = schedule.folder(job)
            settings, out = folder.settings, folder.out / job.stage.file
        arguments = schedule.arguments(job) | {"settings": [str(settings)], "out": [str(out)]}
        return Ticket(
            arguments=arguments,
            waits_for=[each.path(DONE) for each in schedule.waits_for(job)],
            threads=self._threads,
            priority=job.priority,
            folder=str(folder.path) if folder else None,
            log=pending.path(LOG),
            links=self._links.get(job.key, []),
            watched=self._watch(pending),
            reader=pending.reader,
            scratch_inputs=[str(schedule.folder(each).path) for each in scratch_inputs(job)],
        )

    @cached_property
    def _threads(self) -> int:
        """Jobs side by side beat threads, so a job gets only the cores that would be idle."""
        if self._cores is None:
            return _THREADS_ON_A_CLUSTER
        pending = [job.stage for job, _ in self._schedule.pending.values()]
        side_by_side = pending.count(stages.TRAIN) or pending.count(stages.DECODE) or 1
        return max(1, min(_MAX_THREADS, self._cores // side_by_side))

    @cached_property
    def _links(self) -> dict[str, list[tuple[str, str]]]:
        """By key: the entries that some tree shows, and where."""
        links = defaultdict(list)
        for plan in self._schedule.plans:
            for path, (job, entry) in plan.shown.items():
                if not job.stage.scratch or plan.kept:
                    links[job.key].append((entry, str(path)))
        return links

    def _watch(self, pending: Pending) -> list[str]:
        job, folder = pending.job, pending.path(RUN) + "/watched"
        code, config = f"{folder}/{job.code}.json", f"{folder}/{job.config.digest}.json"
        if code not in self.watched:
            files = code_of(job.stage.name, job.stage.command, job.config.modules).files
            self.watched[code] = self._digests.states(files)
        self.watched.setdefault(config, dict(job.config.files))
        return [code, config]
