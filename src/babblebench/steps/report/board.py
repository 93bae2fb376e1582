"""A finished recipe as a board, on which `rank` can place a newcomer."""

from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd

from babblebench import __version__
from babblebench.errors import InputError
from babblebench.recipe.grid import Grid
from babblebench.scoring.board import Board
from babblebench.scoring.experiment import Experiment
from babblebench.support.arrays import Float32

_TELLING = "offset", "length", "speech_level", "noise_gain"
"""The last two are measured on the speech and on the cut of noise, and so vouch for the audio."""


def board_of(grid: Grid, experiment: Experiment) -> Board:
    every = [*grid.recipe.training_sets, *grid.recipe.test_sets]
    sets = [each for each in every if (mixing := grid.mixing(each)) and mixing.changes_audio]
    folders = {grid.data_folder(*each) for each in product(sets, grid.folds, grid.replicas)}
    mixtures = {
        folder.relative_to(grid.tree / "mixed").as_posix(): _figures(folder / "mixing.tsv")
        for folder in sorted(folders)
    }
    return Board(experiment.counts, mixtures, experiment.learned, __version__)


def _figures(table: Path) -> Float32:
    """(figures, mixtures). The gain is in dB, so that one tolerance serves all."""
    if not table.exists():
        raise InputError(f"{table}: is gone, and a board needs it. Run the recipe again.")
    rows = pd.read_csv(table, sep="\t", usecols=_TELLING, na_values="-")
    found = rows[list(_TELLING)].to_numpy(float).T
    found[-1] = 20 * np.log10(found[-1] + 1e-9)
    figures: Float32 = found.astype(np.float32)
    return figures
