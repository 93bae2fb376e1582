"""Gathering what a recipe's jobs wrote."""

import json
from collections.abc import Iterator, Sequence
from pathlib import Path

from babblebench.errors import InputError
from babblebench.frontends.pretrained import Pretrained
from babblebench.kaldi.utterance import CLEAN
from babblebench.recipe.grid import Grid
from babblebench.recipe.presentation import frontend_labels, set_weights
from babblebench.recipe.settings import Variant
from babblebench.scoring.analyses.values import AnalysisValues, read_analysis
from babblebench.scoring.count_table import read_counts
from babblebench.scoring.experiment import Experiment, Learning
from babblebench.scoring.selection import SYSTEM_KEYS, System, systems_in
from babblebench.scoring.settings import label_of
from babblebench.scoring.signals import Signals, read_signals
from babblebench.scoring.trials import AS_RECORDED, Trials


def read_experiment(grid: Grid) -> Experiment:
    recipe, labels = grid.recipe, frontend_labels(grid.recipe)
    if not (systems := systems_in(grid.places, labels)):
        raise InputError(f"{recipe.name}: `only` leaves no system to score. Widen it.")
    cells = sorted(grid.cells, key=lambda cell: recipe.sets.index(cell["set"]))
    counts = read_counts(systems, [(cell, grid.counts_file(cell)) for cell in cells])
    averaged = recipe.noise.averaged_snrs
    snrs = set(counts.trials["snr"]) - {CLEAN} if averaged is None else map(label_of, averaged)
    measured = {grid.counts_file(c): grid.measured_folder(c) for c in cells if c["enhancer"]}
    return Experiment(
        counts,
        Trials(counts, set_weights(recipe), snrs),
        labels,
        recipe.baseline,
        analyses=_analyses(grid),
        speeds={name: speed for name in labels if (speed := _speed(grid.speed_files(name)))},
        learned={variant.name: list(_learning(variant)) for variant in recipe.frontends},
        untuned=_untuned(grid, systems),
        phone_languages=recipe.phone_languages,
        pairing=recipe.options.pairing,
        margin=recipe.options.margin,
        gain_to_show=recipe.options.gain_to_show,
        seed=recipe.options.seed,
        unmixed=CLEAN if recipe.corpus.built_in else AS_RECORDED,
        signals=read_signals(counts, measured) if measured else Signals(),
        unenhanced=frozenset(cell["enhancer"] for cell in cells if not recipe.enhancer_of(cell)),
    )


def _learning(variant: Variant) -> Iterator[Learning]:
    sides = variant.train, variant.test
    if any(side.needs_prior for side in sides):
        yield "fitted"
    if any(isinstance(group, Pretrained) for side in sides for group in side.groups("methods")):
        yield "pretrained"


def _untuned(grid: Grid, systems: Sequence[System]) -> frozenset[System]:
    found = {
        tuple(cell[key] for key in SYSTEM_KEYS)
        for cell in grid.cells
        if grid.recipe.recogniser_of(cell).tunable_search and not grid.dev_set(cell)
    }
    return frozenset(s for s in systems if tuple(s.labels[key] for key in SYSTEM_KEYS) in found)


def _analyses(grid: Grid) -> dict[str, AnalysisValues]:
    return {
        each.name: AnalysisValues(
            each.kind,
            each.data_set,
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
