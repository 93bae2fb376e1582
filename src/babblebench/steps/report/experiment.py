"""Gathering what a recipe's jobs wrote."""

import json
from pathlib import Path

from babblebench.errors import InputError
from babblebench.kaldi.utterance import CLEAN
from babblebench.recipe.grid import Grid
from babblebench.recipe.presentation import frontend_labels, set_weights, systems_of
from babblebench.report.analyses import Analysis, read_analysis
from babblebench.report.counts import Block, read_counts
from babblebench.report.experiment import Experiment
from babblebench.report.selection import System
from babblebench.report.settings import label_of
from babblebench.report.speech import Speech


def read_experiment(grid: Grid) -> Experiment:
    recipe, labels = grid.recipe, frontend_labels(grid.recipe)
    if not (systems := systems_of(grid)):
        raise InputError(f"{recipe.name}: `only` leaves no system to score. Widen it.")
    counts = read_counts({system: _counts_files(grid, system) for system in systems})
    averaged = recipe.noise.averaged_snrs
    snrs = set(counts.trials["snr"]) - {CLEAN} if averaged is None else map(label_of, averaged)
    return Experiment(
        counts,
        Speech(counts.trials, set_weights(recipe), snrs),
        labels,
        recipe.baseline,
        analyses=_analyses(grid),
        speeds={name: speed for name in labels if (speed := _speed(grid.speed_files(name)))},
        phone_languages=frozenset(
            name for name, each in recipe.languages.items() if each and each.units == "phones"
        ),
        pairing=recipe.options.pairing,
        seed=recipe.options.seed,
    )


def _counts_files(grid: Grid, system: System) -> dict[Block, Path]:
    own = [c for c in grid.cells if all(system.labels.get(k, v) == v for k, v in c.items())]
    in_order = sorted(own, key=lambda cell: grid.recipe.sets.index(cell["set"]))
    return {(cell["set"], cell["fold"]): grid.counts_file(cell) for cell in in_order}


def _analyses(grid: Grid) -> dict[str, Analysis]:
    return {
        each.name: Analysis(
            each.kind,
            each.data,
            {m.frontend: read_analysis(m.path) for m in grid.measurements if m.analysis == each},
        )
        for each in grid.recipe.options.analyses
    }


def _speed(files: list[Path]) -> float | None:
    """Seconds of audio in a second of CPU time, or None where extraction was not timed."""
    audio = cpu = 0.0
    for path in filter(Path.exists, files):
        try:
            record = json.loads(path.read_bytes())
            audio, cpu = audio + record["audio_seconds"], cpu + record["cpu_seconds"]
        except (ValueError, KeyError, TypeError):
            raise InputError(f"{path}: damaged. Remove it and run again.") from None
    return audio / cpu if cpu else None
