"""From the counts of a finished recipe to its results folder."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from babblebench.corpora.registry import CORPORA
from babblebench.recipe.grid import Grid
from babblebench.recipe.load import read_recipe
from babblebench.recipe.settings import Recipe
from babblebench.report.abstract import abstract
from babblebench.report.claims import claim_answer, claim_sheets
from babblebench.report.drawing import Plot
from babblebench.report.enhancers import agreement_sheet, change_sheets, word_answers
from babblebench.report.findings import Findings
from babblebench.report.gains import gain_answer, gain_sheet
from babblebench.report.latex import latex_lines, table_files
from babblebench.report.page import render_page
from babblebench.report.plots import make_plots
from babblebench.report.tables import make_sheets
from babblebench.report.text import markdown_lines, summary_lines
from babblebench.report.verdicts import conclusion_answer, how_to_read, scope
from babblebench.scoring.board import BOARD_FILE, write_board
from babblebench.scoring.claims import conclude, judge
from babblebench.scoring.design import check_results
from babblebench.scoring.effects import find_listeners
from babblebench.scoring.gains import find_gains
from babblebench.scoring.mistakes import find_confusions, find_examples
from babblebench.scoring.records import utterances_name, write_gains, write_records
from babblebench.scoring.tables import score_tables
from babblebench.steps.report.board import board_of
from babblebench.steps.report.clips import with_clips
from babblebench.steps.report.design import check_data, read_splits, read_study
from babblebench.steps.report.experiment import read_experiment
from babblebench.steps.report.figures import charts
from babblebench.steps.report.keep import write_choices
from babblebench.steps.report.outsiders import check_outsiders
from babblebench.steps.report.presets import described
from babblebench.steps.report.provenance import provenance, provenance_yaml
from babblebench.support.outputs import output_folder
from babblebench.support.text import write_lines


def report(recipe_file: Path, out: Path) -> None:
    """Read the recipe's counts and analyses under exp/, and write every table, plot and page."""
    recipe = read_recipe(recipe_file)
    grid, options = Grid(recipe), recipe.options
    experiment = read_experiment(grid)
    claims = judge(experiment, options.claims, of_a_paper=bool(options.paper))
    listeners, gains = find_listeners(experiment), list(find_gains(experiment))
    is_answered = claims or (listeners and len(experiment.frontends) < 2)
    conclusions = [] if is_answered else list(conclude(experiment))
    groups = score_tables(experiment, options.tables)
    tables = [table for group in groups for table in group]
    splits, sheets = read_splits(grid), make_sheets(experiment, groups)
    agreement = agreement_sheet(experiment, listeners)
    if agreement and not options.tables and not conclusions:
        sheets = [replace(sheet, is_headline=False) for sheet in sheets]
    checks = [
        *check_data(grid, splits),
        *check_outsiders(grid, experiment),
        *check_results(experiment, tables, claims),
    ]
    # Plots test the systems too, so they come before the word on how the verdicts fit together.
    plots = make_plots(experiment, sheets, charts(grid), listeners, claims)
    findings = Findings(
        title=options.title or recipe.name,
        paper=options.paper,
        answers=[
            *([claim_answer(claims)] if claims else []),
            *word_answers(experiment, listeners),
            *(gain_answer(experiment, each) for each in gains),
            *(conclusion_answer(experiment, each) for each in conclusions),
        ],
        scope=scope(experiment),
        caveat=caveat(recipe),
        data_note=_data_note(recipe),
        sheets=[
            *claim_sheets(experiment, claims),
            *filter(None, [agreement]),
            *(gain_sheet(experiment, each) for each in gains),
            *sheets,
            *change_sheets(experiment, listeners),
        ],
        abstract=abstract(experiment, read_study(grid, splits)),
        reading=list(how_to_read(experiment, claims)),
        systems=described(recipe.frontends),
        checks=checks,
        provenance=provenance(recipe),
    )
    examples = with_clips(grid, find_examples(experiment))
    page = render_page(
        findings, plots, find_confusions(experiment), examples, utterances_name(experiment.counts)
    )
    with output_folder(out, inputs=[recipe_file]) as output:
        write_findings(output.staging, findings, plots, page, recipe.name)
        write_lines(output.staging / "config.yaml", recipe.as_yaml(out).splitlines())
        write_records(output.staging, experiment, tables, claims)
        write_gains(output.staging, gains)
        write_choices(output.staging, grid)
        if options.board:
            write_board(output.staging / BOARD_FILE, board_of(grid, experiment))


def write_findings(
    folder: Path, findings: Findings, plots: Sequence[Plot], page: str, name: str
) -> None:
    """In every format. ``name`` starts the labels of the LaTeX tables."""
    files = {
        "summary.txt": summary_lines(findings),
        "tables.md": markdown_lines(findings),
        "tables.tex": latex_lines(findings),
        "report.html": [page],
        "provenance.yaml": provenance_yaml(findings.provenance).splitlines(),
        **{f"plots/{plot.name}.svg": plot.svg.splitlines() for plot in plots},
        **{f"tables/{table}.tex": own for table, own in table_files(findings, name).items()},
    }
    for inner in ("plots", "tables"):
        (folder / inner).mkdir()
    for plot in plots:
        (folder / f"plots/{plot.name}.pdf").write_bytes(plot.pdf)
    for file, lines in files.items():
        write_lines(folder / file, lines)


def caveat(recipe: Recipe) -> str:
    corpus = CORPORA.get(recipe.corpus.options.name or "")
    return corpus.limit if corpus and (recipe.trains or not corpus.limit_is_of_training) else ""


def _data_note(recipe: Recipe) -> str:
    on_dev = "These are scores on the dev set." if recipe.options.evaluate_on == "dev" else ""
    return f"{recipe.corpus.options.note} {on_dev}".strip()
