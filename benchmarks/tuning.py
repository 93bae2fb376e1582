"""What the insertion penalty chosen on dev costs against the best on the test speech.

    babblebench run bank keep_features=true
    python -m benchmarks.tuning exp/bank

It scores the noisy test speech at every penalty, for each system with no language model. That is
a check of the tuner. To choose anything by it would be tuning on the test set.
"""

import argparse
import os
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

import numpy as np

from babblebench.decoding.search.tuning import PENALTIES, Weights
from babblebench.kaldi.utterance import CLEAN
from babblebench.recipe.grid import Grid
from babblebench.recipe.load import read_recipe
from babblebench.steps.decode.recognise import read_speech
from babblebench.steps.decode.setup import Grammar, set_up
from babblebench.steps.decode.tune import Trial, read_references
from babblebench.support.axes import Cell, DataSet, label_of_cell
from babblebench.support.parallel import available_cores


class Outcome(NamedTuple):
    """Two penalties, and word error rates in percent."""

    chosen: float
    best: float
    untuned_wer: float
    chosen_wer: float
    best_wer: float


def outcome(grid: Grid, cells: Sequence[Cell]) -> Outcome:
    """Of one model, over the test sets of ``cells``."""
    trained = {**cells[0], "frontend": grid.trained_as(cells[0]["frontend"]), "set": ""}
    model = grid.tree / "models" / grid.label({**trained, "language": ""})
    setup = set_up(model, Grammar(tuned=grid.tree / "tuned" / grid.label(trained)))
    search = setup.settings
    penalties = sorted({*PENALTIES, search.insertion_penalty})
    weights = [Weights(search.lm_weight, penalty) for penalty in penalties]
    errors, words = np.zeros(len(penalties)), 0
    for shard in (folder for cell in cells for folder in _features(grid, cell)):
        speech = read_speech(shard, model)
        trial = Trial(setup, model, speech, read_references(speech, None), available_cores())
        for utterance, counts in trial.errors_by_utterance(search, weights):
            if utterance.origin.noise != CLEAN:
                errors += counts
                words += len(utterance.words or ())
    rates = dict(zip(penalties, (100 * errors / words).tolist(), strict=True))
    chosen, best = search.insertion_penalty, min(rates, key=rates.__getitem__)
    return Outcome(chosen, best, rates[0], rates[chosen], rates[best])


def _features(grid: Grid, cell: Cell) -> list[Path]:
    """Each shard's. Replicas share them, unless they differ."""
    for replica in (cell["replica"], ""):
        own = {"frontend": grid.tested_as(cell["frontend"]), "fold": cell["fold"]}
        folder = grid.tree / "features" / label_of_cell(own | {"replica": replica})
        shards = [folder / str(DataSet.of("test", cell)) / shard for shard in grid.shards]
        if all((shard / "feats.ark").exists() for shard in shards):
            return shards
    raise SystemExit(f"{folder}: has no features. Run the recipe again with keep_features=true.")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.tuning", description=__doc__)
    parser.add_argument("study", type=Path, help="exp/RECIPE of a finished run")
    study = parser.parse_args().study.absolute()
    os.chdir(study.parents[1])
    grid = Grid(read_recipe(study / "settings/recipe/resolved.yaml"))
    systems = defaultdict(list)
    for cell in grid.cells:
        if grid.dev_set(cell) and not grid.recipe.recogniser_of(cell).takes_language:
            systems[grid.label({**cell, "set": "", "language": ""})].append(cell)
    if not systems:
        raise SystemExit(f"{study}: tunes no system without a language model.")
    print("| system | chosen | best on test | WER at 0 | at the chosen | at the best | cost |")
    print("|---" * 7 + "|")
    costs = defaultdict(list)
    for name, cells in systems.items():
        found = outcome(grid, cells)
        costs[cells[0]["frontend"]].append(cost := found.chosen_wer - found.best_wer)
        rates = " | ".join(f"{rate:.2f}" for rate in (*found[2:], cost))
        print(f"| {name} | {found.chosen:g} | {found.best:g} | {rates} |", flush=True)
    costs["all"] = [cost for each in costs.values() for cost in each]
    print("\nMean cost in points:", ", ".join(f"{k} {fmean(v):.2f}" for k, v in costs.items()))


if __name__ == "__main__":
    main()
