"""The few words that the rules are written in.

Snakemake wants functions of a job's wildcards. These make them from functions of a `Job`.
"""

from collections.abc import Callable, Mapping
from typing import Any

from babblebench.recipe.grid import Grid
from babblebench.recipe.jobs import Job
from babblebench.recipe.layout import Folder

LOGGED = " > {log:q} 2>&1"
FINISH = LOGGED + ' && echo "$(date) $$ $RANDOM" > {output.done:q}'
"""Ends the command of a rule that writes a folder."""

Question = Callable[[Job], Any]
_MAX_THREADS = 8


class Wiring:
    def __init__(self, grids: Mapping[str, Grid], cores: int) -> None:
        self._grids = grids
        self._cores = cores

    def value(self, question: Question) -> Callable[[Any], Any]:
        return lambda wildcards: question(
            Job(self._grids[wildcards.recipe], dict(wildcards.items()))
        )

    def files(self, *questions: Question) -> Callable[[Any], list[str]]:
        """For `input`: what to wait for before reading these folders."""
        return self.value(
            lambda job: [f for q in questions for at in _folders(q(job)) for f in at.files]
        )

    def path(self, question: Question, flag: str | None = None) -> Callable[[Any], list[str]]:
        """For `params`: the folders as arguments, each after ``flag``. No folder gives none."""
        lead = [flag] if flag else []
        return self.value(
            lambda job: [w for at in _folders(question(job)) for w in (*lead, at.path)]
        )

    def threads(self, wildcards: Any) -> int:
        """Jobs side by side beat threads, so a job gets only the cores that would be idle."""
        grid = self._grids[wildcards.recipe]
        models = {(c["frontend"], c["training"], c["fold"]) for c in grid.cells}
        return max(1, min(_MAX_THREADS, self._cores // max(1, len(models))))


def per_attempt(amount: int) -> Callable[[Any, int], int]:
    """A resource that a cluster's retry asks for more of."""
    return lambda wildcards, attempt: amount * attempt


def lift_rate_limit(workflow: Any) -> None:
    """For every job that ends, Snakemake's rate limiter starts a timer that wakes the scheduler
    each second for good. After a few hundred jobs that takes a core, and only a cluster needs it.
    """
    if workflow.local_exec and (scheduler := getattr(workflow, "scheduler", None)):
        scheduler.job_rate_limiter = None


def _folders(answer: Folder | list[Folder] | None) -> list[Folder]:
    if answer is None:
        return []
    return [answer] if isinstance(answer, Folder) else answer
