"""What the Snakefile and its rules know of a run, and how a run takes hold of Snakemake."""

import os
import re
import sys
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from babblebench.errors import exit_on_error
from babblebench.store.tickets import DONE, LOG, TICKET, Ticket
from babblebench.support.collector import collect_rarely
from babblebench.support.parallel import available_cores

if TYPE_CHECKING:
    from babblebench.running.run import Run
    from babblebench.running.tickets import Tickets

Wildcards = Any
_REPORT = "report"


class Jobs:
    """A rule looks its job up by two wildcards: `recipe`, and `job`, such as `train/mfcc/clean`."""

    log = LOG

    def __init__(self, workflow: Any, config: Mapping[str, Any]) -> None:
        self._workflow = workflow
        self._is_module = not workflow.modifier.is_main_snakefile()
        self._tickets: Tickets | None = None
        self._run: Run | None = None
        # So that rules find `babblebench` in an environment that was not activated.
        os.environ["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
        if workflow.is_main_process:  # A cluster's node only reads its ticket.
            self._plan(config)

    @property
    def recipe_pattern(self) -> str:
        if self._run is None:
            return "[^/]+"
        return "|".join(re.escape(plan.grid.recipe.name) for plan in self._run.plans)

    def results(self, _: Wildcards) -> list[str]:
        """Those that are missing or stale."""
        grids = [plan.grid for plan in self._run.plans] if self._run else []
        pending = [grid for grid in grids if self._is_pending(grid.recipe.name, _REPORT)]
        return [str(grid.results / "scores.csv") for grid in pending]

    @staticmethod
    def done(stage: str) -> str:
        """The output of a stage's rule. What the job really writes is its argument `out`."""
        return DONE.replace("{job}", f"{{job,{stage}(?:/.+)?}}")

    def inputs(self, wildcards: Wildcards) -> list[str]:
        """The jobs of this run that it must wait for. What the store has already is left out."""
        job = wildcards.get("job", _REPORT)
        scores = f"results/{wildcards.recipe}/scores.csv"
        if job == _REPORT and not self._is_pending(wildcards.recipe, job):
            from snakemake.io import IOFile

            # Its inputs differ from those on record, for which it would run in vain.
            self._workflow.persistence.cleanup_metadata(IOFile(scores))
            return []
        own = scores if job == _REPORT else DONE.format(recipe=wildcards.recipe, job=job)
        self._workflow.dag.forcefiles.add(own)  # The plan has decided, not the files' times.
        return self._ticket(wildcards).waits_for

    def arguments(self, *names: str) -> dict[str, Callable[[Wildcards], Any]]:
        """For `params`. Each is a list of words, and empty for an option that the job lacks."""

        def words(name: str) -> Callable[[Wildcards], list[str]]:
            return lambda wildcards: self._ticket(wildcards).arguments[name]

        return {"ticket": _ticket_path} | {name: words(name) for name in names}

    def threads(self, wildcards: Wildcards) -> int:
        return self._ticket(wildcards).threads

    def priority(self, wildcards: Wildcards) -> int:
        return self._ticket(wildcards).priority

    def _ticket(self, wildcards: Wildcards) -> Ticket:
        path = _ticket_path(wildcards)
        return self._issued(self._run).by_path[path] if self._run else Ticket.read(Path(path))

    def _is_pending(self, recipe: str, job: str) -> bool:
        path = TICKET.format(recipe=recipe, job=job)
        return not self._run or path in self._issued(self._run).pending

    def _issued(self, run: "Run") -> "Tickets":
        if self._tickets is None:  # Nothing is executed, as with --dag: show the whole plan.
            self._tickets = run.tickets(lambda stage: True, cores=1)
        return self._tickets

    def _plan(self, config: Mapping[str, Any]) -> None:
        from babblebench.running.run import Run

        workflow, settings = self._workflow, self._workflow.config_settings
        collect_rarely()
        with exit_on_error():
            files, config = (
                ((), config) if self._is_module else (settings.configfiles, settings.config)
            )
            self._run = Run(files, config)
        # As a key of the default profile, `cores` would override -j and a site's own profile.
        resources = workflow.resource_settings
        if resources.cores is None and resources.nodes is None:
            resources.cores = workflow.global_resources["_cores"] = available_cores()
        # `onstart` and its like are skipped in a module, and when there is nothing to do.
        workflow.execute = partial(self._execute, self._run, workflow.execute)

    def _execute(self, run: "Run", execute: Any, executor_plugin: Any, **options: Any) -> None:
        from babblebench.running.display import displayed

        dag, executor = self._workflow.dag_settings, executor_plugin.common_settings
        cores = self._workflow.resource_settings.cores if executor.local_exec else None

        def is_forced(stage: str) -> bool:
            return bool(dag.forceall or stage in dag.forcerun)

        with exit_on_error():
            if executor.dryrun_exec or executor.touch_exec:
                self._tickets = run.tickets(is_forced, cores)
                execute(executor_plugin, **options)
                return
            settings = None if self._is_module else self._workflow.output_settings
            with displayed(run, settings), run.started(is_forced, cores) as self._tickets:
                execute(executor_plugin, **options)


def command(line: str) -> str:
    """Run with its ticket, the command seals its folder in the store when it is done."""
    return f"BABBLEBENCH_TICKET={{params.ticket:q}} {line} > {{log:q}} 2>&1"


def per_attempt(amount: int) -> Callable[[Wildcards, int], int]:
    """A resource that a cluster's retry asks for more of."""
    return lambda wildcards, attempt: amount * attempt


def lift_rate_limit(workflow: Any) -> None:
    """For every job that ends, Snakemake's rate limiter starts a timer that wakes the scheduler
    each second for good. After a few hundred jobs that takes a core, and only a cluster needs it.
    """
    if workflow.local_exec and (scheduler := getattr(workflow, "scheduler", None)):
        scheduler.job_rate_limiter = None


def _ticket_path(wildcards: Wildcards) -> str:
    return TICKET.format(recipe=wildcards.recipe, job=wildcards.get("job", _REPORT))
