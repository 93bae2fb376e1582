"""Scoring follows the list of axes, so a new one needs no change here."""

import subprocess
import sys

from helpers.results import rows_of

SCRIPT = """
from itertools import product
from pathlib import Path

from babblebench.support import axes

axes.AXES += (axes.Axis("adaptation", "context"), axes.Axis("microphone", "speech"))

from babblebench.scoring.count_table import read_counts
from babblebench.scoring.counts import Counts, write_counts
from babblebench.scoring.experiment import Experiment
from babblebench.scoring.records import write_records
from babblebench.scoring.selection import systems_in
from babblebench.scoring.settings import TableSettings
from babblebench.scoring.tables import score_tables
from babblebench.scoring.trials import Trials

cells = []
for number, values in enumerate(product("ab", ["none", "fmllr"], ["near", "far"])):
    cell = dict.fromkeys(axes.axis_names(), "x")
    cell |= dict(zip(["frontend", "adaptation", "microphone"], values))
    row = Counts("u", "u", "s", None, "clean", None, 10, number, 0, 0, number, 9, 0, "", "")
    write_counts(path := Path(f"{number}.counts"), [row])
    cells.append((cell, path))
labels = {name: {"frontend": name, "base": name} for name in "ab"}
counts = read_counts(systems_in([(cell, cell) for cell, _ in cells], labels), cells)
experiment = Experiment(counts, Trials(counts, {}, []), labels, "a")
for table in score_tables(experiment, [TableSettings(title="T", columns=["microphone"])])[0]:
    print(table.title, [[round(cell[0].value) for cell in row] for row in table.cells])
write_records(Path(), experiment, [], [])
"""


def test_a_new_axis_is_selected_by_and_gets_a_column(tmp_path):
    done = subprocess.run(
        [sys.executable, "-c", SCRIPT], cwd=tmp_path, capture_output=True, text=True
    )

    assert done.stdout.splitlines() == [
        "T (adaptation none) [[10, 0], [50, 40]]",
        "T (adaptation fmllr) [[30, 20], [70, 60]]",
    ], done.stderr
    for name in ("scores.csv", "utterances.csv"):
        last = rows_of(tmp_path / name)[-1]
        assert (last["adaptation"], last["microphone"], last["word_errors"]) == (
            "fmllr",
            "far",
            "7",
        )
    assert [row["adaptation"] for row in rows_of(tmp_path / "significance.csv")] == [
        "none",
        "fmllr",
    ]
