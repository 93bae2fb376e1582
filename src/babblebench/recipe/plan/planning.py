"""What the planners share."""

import json
from collections.abc import Callable, Mapping
from functools import wraps
from typing import Any, Concatenate, ParamSpec, TypeVar

from babblebench.recipe.grid import Grid
from babblebench.recipe.plan import stages
from babblebench.store.jobs import JobConfig, JobFactory, JobOutput
from babblebench.support.axes import Cell

P = ParamSpec("P")
R = TypeVar("R")
Self = TypeVar("Self", bound="Planner")


class Planner:
    """Its methods take a cell of the grid, and give the job that the cell needs."""

    def __init__(self, grid: Grid, factory: JobFactory) -> None:
        self.grid = grid
        self.recipe = grid.recipe
        self.factory = factory
        self.job = factory.job
        self.label = grid.label
        self.answers: dict[object, Any] = {}
        self._configs: dict[str, JobConfig] = {}

    def config(self, settings: Any) -> JobConfig:
        """Any settings that can list their files. Many jobs share them."""
        if (text := repr(settings)) not in self._configs:
            modules = settings.modules() if hasattr(settings, "modules") else ()
            self._configs[text] = self.factory.config(
                settings.as_values(), settings.files(), modules
            )
        return self._configs[text]

    def download(self, name: str, config: JobConfig, flag: str) -> JobOutput:
        """It runs again before any job that needs it, since the cache may have been emptied."""
        return self.job(stages.DOWNLOAD, f"{name}~{config.digest[:6]}", config, flag=flag).output


def depends_on(
    *axes: str,
) -> Callable[[Callable[Concatenate[Self, Cell, P], R]], Callable[Concatenate[Self, Cell, P], R]]:
    """The method sees only these axes of its cell, and answers once for each value of them.

    To read another axis, or to call a method that depends on one, is a KeyError.
    """

    def decorate(
        method: Callable[Concatenate[Self, Cell, P], R],
    ) -> Callable[Concatenate[Self, Cell, P], R]:
        @wraps(method)
        def answer(self: Self, cell: Cell, /, *more: P.args, **named: P.kwargs) -> R:
            cell = {axis: cell[axis] for axis in axes}
            question = (method, *cell.values(), *more, *named.items())
            if question not in self.answers:
                self.answers[question] = method(self, cell, *more, **named)
            found: R = self.answers[question]
            return found

        return answer

    return decorate


def without(cell: Cell, *axes: str) -> Cell:
    return {axis: value for axis, value in cell.items() if axis not in axes}


def assignments(values: Mapping[str, Any]) -> list[str]:
    pairs = (f"{key}={json.dumps(value, ensure_ascii=False)}" for key, value in values.items())
    return [word for pair in pairs for word in ("--set", pair)]
