"""The systems and conditions that follow from a recipe."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from pathlib import Path
from typing import NamedTuple

from babblebench.recipe import layout
from babblebench.recipe.settings import Analysis, Recipe, Variant
from babblebench.support.axes import Cell, axis_names


class Measurement(NamedTuple):
    """One analysis of one front-end."""

    analysis: Analysis
    frontend: str
    path: Path


@dataclass(frozen=True)
class Grid:
    """Variants with the same settings share their jobs, under the name of the first."""

    recipe: Recipe

    @cached_property
    def variants(self) -> dict[str, Variant]:
        return {variant.name: variant for variant in self.recipe.frontends}

    @property
    def folds(self) -> list[str]:
        count = self.recipe.corpus.options.folds
        return [f"fold{k}" for k in range(1, count + 1)] if count else ["whole"]

    @property
    def shards(self) -> list[str]:
        return [
            f"{k}of{self.recipe.options.shards}" for k in range(1, self.recipe.options.shards + 1)
        ]

    @cached_property
    def cells(self) -> list[Cell]:
        return [cell for variant in self.recipe.frontends for cell in self._cells_of(variant)]

    @cached_property
    def model_count(self) -> int:
        return max(1, len({(c["frontend"], c["training"], c["fold"]) for c in self.cells}))

    def counts_file(self, cell: Cell) -> Path:
        job = {**cell, "frontend": self.tested_as(cell["frontend"])}
        return Path(layout.COUNTS.format(recipe=self.recipe.name, **job))

    def speed_files(self, frontend: str) -> list[Path]:
        """What extraction took, on each test set that the front-end is decoded on."""
        sets = dict.fromkeys((c["fold"], c["set"]) for c in self.cells if c["frontend"] == frontend)
        names = {"recipe": self.recipe.name, "frontend": self.tested_as(frontend)}
        return [
            Path(layout.SPEED.format(**names, fold=fold, data=f"test-{name}", shard=shard))
            for (fold, name), shard in product(sets, self.shards)
        ]

    @cached_property
    def measurements(self) -> list[Measurement]:
        return [
            Measurement(analysis, frontend, self._analysis_file(analysis, frontend))
            for analysis in self.recipe.options.analyses
            for frontend in analysis.frontends or self._measured_by_default(analysis)
        ]

    def trained_as(self, frontend: str) -> str:
        wanted = self.variants[frontend]
        return next(v.name for v in self.recipe.frontends if v.train == wanted.train)

    def tested_as(self, frontend: str) -> str:
        wanted = self.variants[frontend]
        twins = (v for v in self.recipe.frontends if v.train == wanted.train)
        return next(v.name for v in twins if v.test == wanted.test)

    def _cells_of(self, variant: Variant) -> Iterator[Cell]:
        trainings = _within([t.name for t in self.recipe.trainings], variant.only.trainings)
        languages = _within(list(self.recipe.languages), variant.only.languages)
        sets = _within(self.recipe.sets, variant.only.sets)
        for labels in product([variant.name], trainings, self.folds, [""], languages, sets):
            yield dict(zip(axis_names(), labels, strict=True))

    def _measured_by_default(self, analysis: Analysis) -> list[str]:
        if analysis.kind == "segmental-snr":  # A property of the audio, not of a front-end.
            return [analysis.aligned_by or self.recipe.baseline]
        return list(self.variants)

    def _analysis_file(self, analysis: Analysis, frontend: str) -> Path:
        names = {"recipe": self.recipe.name, "analysis": analysis.name, "frontend": frontend}
        return Path(layout.ANALYSIS.format(**names))


def _within(names: list[str], allowed: list[str] | None) -> list[str]:
    return [name for name in names if allowed is None or name in allowed]
