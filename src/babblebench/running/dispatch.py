"""From a schedule to the tickets that rules and jobs read."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cached_property
from pathlib import Path

from babblebench.recipe.plan import stages
from babblebench.running.outlook import Outlook
from babblebench.running.schedule import Pending, Schedule, scratch_inputs
from babblebench.store.files import FileState, current_state
from babblebench.store.jobs import Job, with_inputs
from babblebench.store.tickets import DONE, LOG, RUN, TICKET, Ticket

_MAX_THREADS = 8
_THREADS_ON_A_CLUSTER = 4


class Tickets:
    def __init__(self, schedule: Schedule, cores: int | None) -> None:
        """``cores`` is None on a cluster."""
        self._schedule, self._cores = schedule, cores
        self.watched: dict[str, Mapping[str, FileState]] = {}
        """The lists of files that the tickets name, by their paths."""
        self.pending = {each.path(TICKET) for each in schedule.pending.values()}
        assert len(self.pending) == len(schedule.pending), "two jobs of a recipe have one name"
        # Snakemake looks at a report's rule whenever its files are asked for.
        reports = (Pending(plan.report, plan) for plan in schedule.plans)
        jobs = (*schedule.pending.values(), *reports)
        self.by_path = {each.path(TICKET): self._ticket(each) for each in jobs}

    @cached_property
    def outlook(self) -> Outlook:
        return Outlook(self._schedule, self._cores, self._threads)

    @property
    def modules(self) -> set[str]:
        """Ours, which the pending jobs use."""
        return {name for job, _ in self._schedule.pending.values() for name in job.code.modules}

    def _ticket(self, pending: Pending) -> Ticket:
        schedule, (job, plan) = self._schedule, pending
        if job.stage is stages.REPORT:
            folder, settings, out = None, plan.grid.resolved_recipe, plan.grid.results
        else:
            folder = schedule.folder(job)
            settings, out = folder.settings, folder.out / job.stage.file
        arguments = schedule.arguments(job) | {"settings": [str(settings)], "out": [str(out)]}
        vouched_for = _whose_files_it_reads(job)
        return Ticket(
            arguments=arguments,
            waits_for=[each.path(DONE) for each in schedule.waits_for(job)],
            threads=self._threads,
            priority=job.priority,
            folder=str(folder.path) if folder else None,
            log=pending.path(LOG),
            is_forced=job.key in schedule.forced,
            inputs=[str(schedule.folder(each).path) for each in job.inputs],
            links=self._links.get(job.key, []),
            watched=self._watch(pending, vouched_for),
            discovered=sorted({each.config.discovered for each in vouched_for} - {""}),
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
                if plan.keeps(job):
                    links[job.key].append((entry, str(path)))
        return links

    def _watch(self, pending: Pending, jobs: list[Job]) -> list[str]:
        code, folder = pending.job.code, pending.path(RUN) + "/watched"
        lists = {f"{folder}/{job.config.digest}.json": job.config.files for job in jobs}
        if pending.job.stage is stages.IMPORT:
            lists[f"{folder}/{pending.job.key}.json"] = _folders_it_lists(pending.job)
        self.watched |= {path: files for path, files in lists.items() if files}
        if (own := f"{folder}/{code.digest}.json") not in self.watched:
            self.watched[own] = code.states()
        return [own, *(path for path, files in lists.items() if files)]


def _whose_files_it_reads(job: Job) -> list[Job]:
    """Its own, and the audio behind its inputs. A report answers for those of all jobs."""
    if job.stage is stages.REPORT:
        return with_inputs([job])
    # An analysis finds the audio through the features.
    heard = with_inputs([job]) if job.stage is stages.ANALYSE else _speech_behind(job)
    return [job, *(each for each in heard if each.stage.names_audio)]


def _folders_it_lists(job: Job) -> dict[str, FileState]:
    """A recording that appears after the plan is made would be imported, but be in no key."""
    source = Path(str(job.arguments["source"][0])).absolute()
    holders = map(Path, {name.rpartition("/")[0] for name in job.config.files})
    folders = {each for f in holders for each in (f, *f.parents) if each.is_relative_to(source)}
    return {str(each): current_state(str(each), None) for each in folders}


def _speech_behind(job: Job) -> Iterator[Job]:
    for each in job.inputs:
        if each.stage.names_audio:
            yield each
            yield from _speech_behind(each)
