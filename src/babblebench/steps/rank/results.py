"""The report of `rank`."""

from dataclasses import replace
from pathlib import Path

from babblebench.recipe.grid import Grid
from babblebench.report.abstract import abstract
from babblebench.report.drawing import drawing
from babblebench.report.findings import Findings
from babblebench.report.page import render_page
from babblebench.report.placing import placing_answer, placing_picture, placing_sheet
from babblebench.report.verdicts import how_to_read, scope
from babblebench.scoring.board import Board
from babblebench.scoring.design import check_results
from babblebench.scoring.experiment import Experiment
from babblebench.scoring.placing import find_placings
from babblebench.scoring.records import write_pairs, write_scores
from babblebench.steps.report.design import check_data, read_splits, read_study
from babblebench.steps.report.provenance import provenance
from babblebench.steps.report.results import caveat, write_findings
from babblebench.support.outputs import output_folder
from babblebench.support.text import write_lines

_ONCE = "Choose its settings on dev speech, and rank it once: the best of several tries is luck."


def write_placings(out: Path, grid: Grid, alone: Experiment, board: Board, remark: str) -> None:
    """``alone`` is the newcomer's own run, and ``remark`` says how it was normalised."""
    theirs = {each.labels["frontend"]: each.labels for each in board.counts.systems}
    experiment = replace(
        alone,
        counts=board.joined_by(alone.counts),
        frontends={**alone.frontends, **theirs},
        learned={**alone.learned, **board.learned},
        families={},
    )
    placings, splits = list(find_placings(experiment, alone.systems)), read_splits(grid)
    findings = Findings(
        title=f"{alone.baseline} among {len(theirs)} front-ends",
        paper=None,
        answers=[placing_answer(experiment, each) for each in placings],
        scope=f"{remark} {_ONCE} {scope(experiment)}",
        caveat=caveat(grid.recipe),
        data_note=grid.recipe.corpus.options.note,
        sheets=[placing_sheet(experiment, each) for each in placings],
        abstract=abstract(experiment, read_study(grid, splits)),
        reading=list(how_to_read(experiment, [])),
        systems={},
        checks=[*check_data(grid, splits), *check_results(alone, [], [])],
        provenance=replace(provenance(grid.recipe), recipe=None, key=None),
    )
    with drawing():
        plots = [placing_picture(experiment, each) for each in placings]
    with output_folder(out, inputs=[grid.results]) as output:
        write_findings(output.staging, findings, plots, render_page(findings, plots), out.name)
        write_lines(output.staging / "config.yaml", grid.recipe.as_yaml(out).splitlines())
        write_scores(output.staging, experiment)
        write_pairs(output.staging, experiment, [each.family for each in placings])
