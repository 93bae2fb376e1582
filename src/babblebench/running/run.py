"""One run of some recipes: from a command line to a store that is ready for its jobs."""

import platform
import shutil
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

from babblebench import __version__
from babblebench.errors import InputError
from babblebench.recipe.digests import input_digests
from babblebench.recipe.grid import Grid
from babblebench.recipe.layers import requested_recipes
from babblebench.recipe.load import parse_recipe
from babblebench.recipe.plan.recipe_plan import Plan
from babblebench.recipe.presentation import check_presentation
from babblebench.running.dispatch import Tickets
from babblebench.running.origins import (
    key_of_results,
    origin_of,
    refuse_to_replace_another,
    reported_run,
)
from babblebench.running.outlook import Outlook
from babblebench.running.preparation import prepare
from babblebench.running.schedule import Schedule
from babblebench.store.code import source_digest
from babblebench.store.files import FileDigests
from babblebench.store.folders import DIGESTS, WORK, Store, store_locked
from babblebench.store.jobs import JobFactory, Stage
from babblebench.store.libraries import versions
from babblebench.store.moving import follow_study, set_aside
from babblebench.store.needs import PLAN_FILE, LastRun
from babblebench.store.tickets import RUN
from babblebench.store.tree import require_links
from babblebench.support.locks import held
from babblebench.support.outputs import is_complete, require_writable

IsForced = Callable[[Plan, Stage], bool]

_LIBRARIES = ("numpy", "scipy", "numba", "hmmlearn", "jiwer", "kaldifst", "soxr", "snakemake")
_NEURAL = ("torch", "transformers")


class Run:
    def __init__(self, files: Sequence[Path], config: Mapping[str, Any]) -> None:
        """Check and plan the recipes of ``--configfile FILES --config KEY=VALUE``."""
        self._digests = FileDigests(DIGESTS)
        factory, changed = JobFactory(self._digests), bool(files or config.keys() - {"recipe"})
        self._origins: dict[Plan, str] = {}
        for file, document in requested_recipes(files, config).items():
            recipe = parse_recipe(document)
            check_presentation(recipe, document, changed=changed)
            if any(plan.grid.recipe.name == recipe.name for plan in self._origins):
                raise InputError(f"{file}: two recipes are called '{recipe.name}'. Set `name`.")
            plan = Plan(Grid(recipe), factory)
            require_writable(plan.grid.results)
            self._origins[plan] = origin_of(file)
            refuse_to_replace_another(plan, self._origins[plan])
        self.plans = list(self._origins)
        self.outlook: Outlook | None = None
        """Once it has started."""
        self._inputs = {each: input_digests(each.grid.recipe, self._digests) for each in self.plans}

    def is_reported(self, plan: Plan) -> bool:
        """Whether results/ holds what this very plan gives."""
        results, wanted = plan.grid.results, (self._origins[plan], key_of_results(plan))
        return is_complete(results) and reported_run(results) == wanted

    def tickets(self, is_forced: IsForced, cores: int | None) -> Tickets:
        """Of the jobs that would run. It changes nothing."""
        return Tickets(self._schedule(Store(), is_forced), cores)

    @contextmanager
    def started(self, is_forced: IsForced, cores: int | None) -> Iterator[Tickets]:
        """Keep other runs of these recipes out, and get ready for the jobs."""
        with ExitStack() as locks:
            with store_locked():
                require_links(WORK)
                for plan in self.plans:
                    locks.enter_context(_own_tree(plan.grid.tree))
                store = Store()
                follow_study(store)
                schedule = self._schedule(store, is_forced)
                tickets = Tickets(schedule, cores)
                on_the_way = [each for job, _ in schedule.pending.values() for each in job.inputs]
                for plan in self.plans:
                    self._record(plan, [job.key for job in on_the_way], finished=False)
                prepare(schedule, tickets)
                self._digests.save()
            self.outlook = tickets.outlook
            try:
                yield tickets
            finally:
                self.outlook.learn()
            for plan in filter(self.is_reported, self.plans):
                self._record(plan, [], finished=True)
                shutil.rmtree(RUN.format(recipe=plan.grid.recipe.name), ignore_errors=True)

    def _schedule(self, store: Store, is_forced: IsForced) -> Schedule:
        return Schedule(self.plans, store, is_reported=self.is_reported, is_forced=is_forced)

    def _record(self, plan: Plan, more_keys: list[str], *, finished: bool) -> None:
        code = {"babblebench": __version__, "source": source_digest()}
        used = _NEURAL if any("torch" in job.code.libraries for job in plan.jobs) else ()
        code |= {"python": platform.python_version(), **versions([*_LIBRARIES, *used])}
        read_once = [job.key for job in plan.jobs if not plan.keeps(job)]
        LastRun(
            recipe=self._origins[plan],
            key=plan.report.key,
            code=code | {name: v for job in plan.jobs for name, v in job.config.libraries.items()},
            jobs=sorted(own := {job.key for job in plan.jobs}),
            borrowed=sorted(set(more_keys) - own),
            scratch=read_once if finished else [],
            digests=self._inputs[plan],
            discovered=plan.discovered,
        ).write(plan.grid.tree)


@contextmanager
def _own_tree(tree: Path) -> Iterator[None]:
    """A tree with resolved settings and no plan is from before the store."""
    if not (tree / PLAN_FILE).exists() and any(tree.glob("settings/*/*.yaml")):
        with _locked_or_refused(tree):
            set_aside(tree)
    with _locked_or_refused(tree):
        yield


@contextmanager
def _locked_or_refused(tree: Path) -> Iterator[None]:
    """The lock dies with the process. Snakemake's own would outlive a kill."""
    tree.mkdir(parents=True, exist_ok=True)
    with ExitStack() as stack:
        try:
            stack.enter_context(held(tree / ".lock", wait=False))
        except BlockingIOError:
            raise InputError(f"{tree}: another run is working here. Wait for it to end.") from None
        yield
