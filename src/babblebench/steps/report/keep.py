"""The share of the noisy signal that each system chose on dev speech."""

from pathlib import Path

from babblebench.recipe.grid import Grid
from babblebench.scoring.spreadsheet import write_csv
from babblebench.steps.enhance.keep import Candidate, read_candidates
from babblebench.support.axes import axis_names

_AXES = axis_names("compared", "rival", "context", "pooled", "repeated")


def write_choices(folder: Path, grid: Grid) -> None:
    """keep.csv, with each share that was tried. Only where an enhancer chooses one."""
    choosing = filter(grid.recipe.chooses_keep, grid.cells)
    files = {tuple(cell[axis] for axis in _AXES): grid.keep_file(cell) for cell in choosing}
    if rows := [(*labels, *c) for labels, file in files.items() for c in read_candidates(file)]:
        write_csv(folder / "keep.csv", [*_AXES, *Candidate._fields], rows)
