"""What the Snakefile and its rules know of a run."""

import os
import re
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from babblebench.errors import exit_on_error
from babblebench.running.snakemake_internals import Execution, Host
from babblebench.store.tickets import DONE, LOG, TICKET, Ticket
from babblebench.support.collector import collect_rarely
from babblebench.support.parallel import available_cores

if TYPE_CHECKING:
    from babblebench.recipe.plan.recipe_plan import Plan
    from babblebench.running.dispatch import Tickets
    from babblebench.running.run import Run
    from babblebench.store.jobs import Stage

Wildcards = Any
_REPORT = "report"


class Jobs:
    """A rule looks its job up by two wildcards: `recipe`, and `job`, such as `train/mfcc/clean`."""

    log = LOG

    def __init__(self, host: Host, config: Mapping[str, Any]) -> None:
        self.host = host
        self._tickets: Tickets | None = None
        self._run: Run | None = None
        # So that rules find `babblebench` in an environment that was not activated.
        os.environ["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
        if host.is_submitter:  # A cluster's node only reads its ticket.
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
        if job == _REPORT and not self._is_pending(wildcards.recipe, job):
            self.host.keep(_output(wildcards.recipe, job))
            return []
        self.host.remake(_output(wildcards.recipe, job))  # The plan has decided.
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
            self._tickets = run.tickets(lambda plan, stage: True, cores=1)
        return self._tickets

    def _plan(self, config: Mapping[str, Any]) -> None:
        from babblebench.running.run import Run

        collect_rarely()
        with exit_on_error():
            self._run = (
                Run((), config) if self.host.is_module else Run(*self.host.take_command_line())
            )
        self.host.default_to_cores(available_cores())
        self.host.around_execution(partial(self._executing, self._run))

    @contextmanager
    def _executing(self, run: "Run", execution: Execution) -> Iterator[None]:
        from babblebench.running.display import displayed
        from babblebench.running.server import warm_starts

        def is_forced(plan: "Plan", stage: "Stage") -> bool:
            return self.host.is_forced(_output(plan.grid.recipe.name, stage.name))

        with exit_on_error():
            if not execution.is_real:
                self._tickets = run.tickets(is_forced, execution.cores)
                yield
                return
            with (
                displayed(run, self.host),
                run.started(is_forced, execution.cores) as self._tickets,
                warm_starts(self._tickets.modules if execution.cores else ()),
            ):
                yield


_PLANNED: dict[tuple[int, str], Jobs] = {}


def jobs_of(workflow: Any, config: Mapping[str, Any]) -> Jobs:
    """Snakemake reads a module's Snakefile once for each `use rule`, and all mean one run."""
    if (which := (id(workflow), repr(config))) not in _PLANNED:
        _PLANNED[which] = Jobs(Host(workflow), config)
    return _PLANNED[which]


def command(line: str) -> str:
    """Run with its ticket, the command seals its folder in the store when it is done."""
    return f"BABBLEBENCH_TICKET={{params.ticket:q}} {line} > {{log:q}} 2>&1"


def per_attempt(amount: int) -> Callable[[Wildcards, int], int]:
    """A resource that a cluster's retry asks for more of."""
    return lambda wildcards, attempt: amount * attempt


def _output(recipe: str, job: str) -> str:
    return f"results/{recipe}/scores.csv" if job == _REPORT else DONE.format(recipe=recipe, job=job)


def _ticket_path(wildcards: Wildcards) -> str:
    return TICKET.format(recipe=wildcards.recipe, job=wildcards.get("job", _REPORT))
