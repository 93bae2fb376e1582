"""A recipe's plan: the jobs that it needs, and where its readable tree shows them."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from itertools import product
from pathlib import Path

from babblebench.recipe.grid import Grid
from babblebench.recipe.plan import stages
from babblebench.recipe.plan.reuse import PerConditionJob
from babblebench.recipe.plan.systems import SystemPlanner
from babblebench.store.jobs import Job, JobFactory, JobOutput, with_inputs
from babblebench.support.axes import Cell, DataSet


class Plan:
    """It follows from the recipe, the user's files and the code, and not from earlier runs."""

    def __init__(self, grid: Grid, factory: JobFactory) -> None:
        self.grid = grid
        self._planner = SystemPlanner(grid, factory)
        cells = ({**cell, "frontend": grid.tested_as(cell["frontend"])} for cell in grid.cells)
        self._cells: dict[Path, Cell] = {grid.counts_file(cell): cell for cell in cells}

    @cached_property
    def counts(self) -> dict[Path, Job]:
        return {path: self._planner.counts(cell) for path, cell in self._cells.items()}

    @cached_property
    def report(self) -> Job:
        """All the others lead to it."""
        factory = self._planner.factory
        return factory.job(
            stages.REPORT,
            "",
            factory.config(self.grid.recipe.as_values()),
            reads=[*self._read_by_report.values(), *(job.output for job in self.kept)],
        )

    @cached_property
    def jobs(self) -> list[Job]:
        return with_inputs([self.report])

    @cached_property
    def discovered(self) -> dict[str, list[str]]:
        """The lists of what plug-ins were seen to read, under their names in the provenance."""
        found = defaultdict[str, list[str]](list)
        for variant in self.grid.recipe.frontends_in_use:
            configs = (self._planner.config(each) for each in (variant.train, variant.test))
            found[f"front-end {variant.base}"] += [c.discovered for c in configs if c.discovered]
        for name, enhancer in self.grid.recipe.enhancers.items():
            if enhancer.settings.file:
                config = self._planner.enhancement.config_of({"enhancer": name})
                found[f"enhancer {name}"].append(config.discovered)
        for name, settings in self.grid.recipe.recognisers_in_use:
            if listed := self._planner.kind_config(settings, "load").discovered:
                found[f"recogniser {name}"].append(listed)
        return {name: lists for name, lists in found.items() if lists}

    @cached_property
    def kept(self) -> list[Job]:
        """The features and enhanced audio that stay once they have been read."""
        jobs = with_inputs(output.job for output in self._read_by_report.values())
        return [job for job in jobs if job.stage.scratch and self.keeps(job)]

    def unmixed(self, data: DataSet, fold: str) -> JobOutput:
        return self._planner.speech.unmixed({"fold": fold}, data)

    def keeps(self, job: Job) -> bool:
        """Whether its output stays."""
        options = self.grid.recipe.options
        if job.stage in {stages.EXTRACT, stages.JOIN}:
            return options.keep_features
        if job.stage in {stages.ENHANCE, stages.JOIN_ENHANCED, stages.BLEND}:
            return options.keep_enhanced
        return not job.stage.scratch

    @cached_property
    def per_condition(self) -> dict[str, PerConditionJob]:
        """By key: the jobs that can take the conditions that an earlier run has done."""
        found = [(self._cells[path], job) for path, job in self.counts.items()]
        if self.grid.recipe.options.keep_features and len(self.grid.shards) == 1:
            plain = [c for c, _ in found if c["frontend"] and not self.grid.recipe.enhancer_of(c)]
            found += [(c, self._planner.features(c, DataSet.of("test", c))) for c in plain]
        return {job.key: PerConditionJob(self._planner, cell, job) for cell, job in found}

    @cached_property
    def shown(self) -> dict[Path, JobOutput]:
        """What each path of the readable tree shows."""
        grid, folders = self.grid, [job for job in self.jobs if job.stage.folder]
        return {
            **{grid.tree / str(job.stage.folder) / job.label: job.output for job in folders},
            **self._read_by_report,
            **{
                grid.speed_file(cell, shard): self._planner.speed(cell, DataSet.of("test", cell))
                for cell, shard in product(self._cells.values(), grid.shards)
                if cell["frontend"]
            },
        }

    @cached_property
    def _read_by_report(self) -> dict[Path, JobOutput]:
        analyses = {
            measurement.path: self._planner.analysis(measurement.analysis, measurement.frontend)
            for measurement in self.grid.measurements
        }
        heard = {self.grid.measured_folder(c): c for c in self._cells.values() if c["enhancer"]}
        measured = {folder: self._planner.measured(cell) for folder, cell in heard.items()}
        return {
            **{path: job.output for path, job in (self.counts | analyses | measured).items()},
            **dict(pair for cell in self._cells.values() for pair in self._data_of(cell)),
        }

    def _data_of(self, cell: Cell) -> Iterator[tuple[Path, JobOutput]]:
        grid, speech = self.grid, self._planner.speech
        fold, replica = cell["fold"], cell["replica"]
        trained_on = DataSet.of("train", cell) if cell["training"] else None
        for data in filter(None, (trained_on, grid.dev_set(cell), DataSet.of("test", cell))):
            yield grid.data_folder(data, fold, replica), speech.audio(cell, data)
            yield grid.speech_folder(data, fold), speech.unmixed(cell, data)
        if grid.recipe.chooses_keep(cell):
            yield grid.keep_file(cell), self._planner.chosen_keep(cell)
        if prior := grid.prior_folder(cell["frontend"], fold, replica):
            yield prior, self._planner.prior(cell)
