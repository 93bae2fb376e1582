"""The cells of a recipe's grid, and where the readable tree has the results of each."""

from dataclasses import dataclass
from functools import cached_property
from itertools import product
from pathlib import Path
from typing import NamedTuple

from babblebench.noise.settings import Mixing
from babblebench.recipe.data import DataSets
from babblebench.recipe.settings import WORDS, AnalysisSettings, Recipe, Variant
from babblebench.store.folders import RESULTS, WORK
from babblebench.support.axes import Cell, DataSet, axis_names, label_of_cell


class Measurement(NamedTuple):
    """One analysis of one front-end."""

    analysis: AnalysisSettings
    frontend: str
    path: Path


@dataclass(frozen=True)
class Grid:
    """Variants with the same settings share their jobs, under the name of the first."""

    recipe: Recipe

    @cached_property
    def variants(self) -> dict[str, Variant]:
        return {variant.name: variant for variant in self.recipe.frontends_in_use}

    @cached_property
    def extraction_order(self) -> list[str]:
        """Of the front-ends. The aligner is first, since every training waits for it."""
        first = [self.trained_as(self.recipe.aligner.name)] if self.recipe.aligner else []
        return [*first, *self.variants]

    @property
    def folds(self) -> list[str]:
        return self.recipe.values_of("fold")

    @property
    def replicas(self) -> list[str]:
        return self.recipe.values_of("replica")

    @property
    def shards(self) -> list[str]:
        total = self.recipe.options.shards
        return [f"{number}of{total}" for number in range(1, total + 1)]

    @cached_property
    def cells(self) -> list[Cell]:
        """Recogniser by recogniser, each with only the axes that it has a use for."""
        return list({tuple(cell.values()): cell for cell, _ in self.places}.values())

    @cached_property
    def places(self) -> list[tuple[Cell, Cell]]:
        """For each place in the full grid: the cell that fills it, and the place.

        One cell fills several if its recogniser takes no front-end, training or language.
        """
        axes = list(dict.fromkeys(["recogniser", *axis_names()]))
        combinations = product(*map(self.recipe.values_of, axes))
        found = (self._filling(dict(zip(axes, each, strict=True))) for each in combinations)
        return list(filter(None, found))

    @property
    def tree(self) -> Path:
        return WORK / self.recipe.name

    @property
    def results(self) -> Path:
        return RESULTS / self.recipe.name

    @property
    def resolved_recipe(self) -> Path:
        """As it last ran."""
        return self.tree / "settings/recipe/resolved.yaml"

    def label(self, cell: Cell, *details: str | DataSet) -> str:
        """Of a job, and its path. A recogniser has a folder only if the recipe lists them."""
        shown = cell if self.recipe.lists_recognisers else {**cell, "recogniser": ""}
        return "/".join(filter(None, [label_of_cell(shown), *map(str, details)]))

    def dev_set(self, cell: Cell) -> DataSet | None:
        """What its recogniser is tuned on."""
        dev = self.held_out(cell)
        return dev if self.recipe.tunes(self.recipe.recogniser_of(cell), dev.name) else None

    def held_out(self, cell: Cell) -> DataSet:
        """One that is not trained takes the first training's dev speech."""
        return DataSet("dev", cell["training"] or self.recipe.trainings[0].name)

    def keep_file(self, cell: Cell) -> Path:
        """Where its enhancer's `keep` is chosen, for all test sets."""
        label = self.label({**cell, "frontend": self.tested_as(cell["frontend"]), "set": ""})
        return self.tree / "keep" / f"{label}.csv"

    def counts_file(self, cell: Cell) -> Path:
        label = self.label({**cell, "frontend": self.tested_as(cell["frontend"])})
        return self.tree / "counts" / f"{label}.csv"

    def measured_label(self, cell: Cell) -> str:
        """Of the audio that a cell is tested on. Only a chosen `keep` makes it a system's own."""
        if self.recipe.chooses_keep(cell):
            return self.label({**cell, "frontend": self.tested_as(cell["frontend"])})
        drawn = DataSets(self.recipe).drawn_for(cell, DataSet.of("test", cell))
        return label_of_cell({axis: drawn[axis] for axis in ("enhancer", "fold", "replica", "set")})

    def measured_folder(self, cell: Cell) -> Path:
        return self.tree / "measured" / self.measured_label(cell)

    def data_folder(self, data: DataSet, fold: str, replica: str = "") -> Path:
        """As the front-ends hear it."""
        cell = DataSets(self.recipe).drawn_for({"fold": fold, "replica": replica}, data)
        return self.tree / "mixed" / label_of_cell(cell) / str(data)

    def speech_folder(self, data: DataSet, fold: str) -> Path:
        """What a data set is made from, before any noise and any replica's draw."""
        return self.tree / "unmixed" / fold / str(data)

    def mixing(self, data: DataSet) -> Mixing | None:
        return DataSets(self.recipe).mixing(data)

    def prior_folder(self, frontend: str, fold: str, replica: str = "") -> Path | None:
        if not frontend or not self.variants[frontend].test.needs_prior:
            return None
        return self.tree / "priors" / self.trained_as(frontend) / fold / replica

    def speed_file(self, cell: Cell, shard: str) -> Path:
        label = Path(self.tested_as(cell["frontend"]), cell["fold"], str(DataSet.of("test", cell)))
        return self.tree / "speed" / label / f"{shard}.json"

    def speed_files(self, frontend: str) -> list[Path]:
        """What extraction took, on each test set that the front-end is decoded on."""
        cells = [cell for cell in self.cells if cell["frontend"] == frontend]
        return list(dict.fromkeys(self.speed_file(*each) for each in product(cells, self.shards)))

    @cached_property
    def measurements(self) -> list[Measurement]:
        return [
            Measurement(analysis, name, self.tree / "analyses" / analysis.name / f"{name}.csv")
            for analysis in self.recipe.options.analyses
            for name in analysis.frontends or self._measured_by_default(analysis)
        ]

    def trained_as(self, frontend: str) -> str:
        return self._twins[frontend][0]

    def tested_as(self, frontend: str) -> str:
        return self._twins[frontend][1]

    @cached_property
    def _twins(self) -> dict[str, tuple[str, str]]:
        twins = {"": ("", "")}
        for wanted in self.variants.values():
            trained = [v for v in self.variants.values() if v.train == wanted.train]
            tested = next(v for v in trained if v.test == wanted.test)
            twins[wanted.name] = trained[0].name, tested.name
        return twins

    def _filling(self, place: dict[str, str]) -> tuple[Cell, Cell] | None:
        """None for a place that an `only` rules out."""
        recipe = self.recipe
        if own := recipe.own_recognisers.get(place["training"]):
            place["recogniser"] = own.name
        recogniser, unused = recipe.recogniser_of(place), {}
        needs = recogniser.needs
        if not recogniser.takes_language:
            unused["language"] = WORDS
            if place["language"] in recipe.phone_languages:  # Words are no rivals of phones.
                place["language"] = WORDS
        if not needs.training and not own:
            unused["training"] = ""
        enhancer = recipe.enhancers.get(place["enhancer"])
        if enhancer and not enhancer.only.allows(place):
            return None
        if needs.input == "audio":
            return place | unused | {"frontend": ""}, place | {"frontend": ""}
        is_allowed = self.variants[place["frontend"]].only.allows(place)
        return (place | unused, place) if is_allowed else None

    def _measured_by_default(self, analysis: AnalysisSettings) -> list[str]:
        if analysis.kind == "segmental-snr":  # A property of the audio, not of a front-end.
            return [analysis.aligned_by or self.recipe.baseline]
        return self.recipe.values_of("frontend")
