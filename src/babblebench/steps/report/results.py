"""From the counts of a finished recipe to its results folder."""

from pathlib import Path

from babblebench.corpora.registry import CORPORA
from babblebench.recipe.grid import Grid
from babblebench.recipe.load import read_recipe
from babblebench.recipe.settings import Recipe
from babblebench.report.findings import Findings
from babblebench.report.latex import latex_lines
from babblebench.report.page import render_page
from babblebench.report.plots import make_plots
from babblebench.report.tables import make_sheets
from babblebench.report.text import markdown_lines, summary_lines
from babblebench.report.verdicts import word_claim, word_conclusion
from babblebench.scoring.claims import JudgedClaim, conclude, judge
from babblebench.scoring.experiment import Experiment
from babblebench.scoring.mistakes import find_mistakes
from babblebench.scoring.records import write_claims, write_scores, write_significance
from babblebench.scoring.tables import score_tables
from babblebench.steps.report.experiment import read_experiment
from babblebench.steps.report.provenance import portable_config, provenance, provenance_yaml
from babblebench.support.outputs import output_folder
from babblebench.support.text import write_lines


def report(recipe_file: Path, out: Path) -> None:
    """Read the recipe's counts and analyses under exp/, and write every table, plot and page."""
    recipe = read_recipe(recipe_file)
    experiment = read_experiment(Grid(recipe))
    claims = judge(experiment, recipe.options.claims)
    findings = _findings(recipe, experiment, claims)
    plots = make_plots(experiment, findings.sheets)
    files = {
        "summary.txt": summary_lines(findings),
        "tables.md": markdown_lines(findings),
        "tables.tex": latex_lines(findings),
        "report.html": [render_page(findings, plots, list(find_mistakes(experiment)))],
        "config.yaml": portable_config(recipe, out).splitlines(),
        "provenance.yaml": provenance_yaml(findings.provenance).splitlines(),
        **{f"plots/{plot.name}.svg": plot.svg.splitlines() for plot in plots},
    }
    with output_folder(out, inputs=[recipe_file]) as output:
        (output.staging / "plots").mkdir()
        for name, lines in files.items():
            write_lines(output.staging / name, lines)
        write_scores(output.staging / "scores.csv", experiment)
        write_significance(output.staging / "significance.csv", experiment)
        write_claims(output.staging / "claims.csv", claims)


def _findings(recipe: Recipe, experiment: Experiment, claims: list[JudgedClaim]) -> Findings:
    options, corpus = recipe.options, recipe.corpus.options
    on_dev = "These are scores on the dev set." if options.evaluate_on == "dev" else ""
    return Findings(
        title=options.title or recipe.name,
        caveat=CORPORA[corpus.name].limit if corpus.name else "",
        data_note=f"{corpus.note} {on_dev}".strip(),
        verdicts=list(map(word_claim, claims)),
        conclusions=[]
        if claims
        else [word_conclusion(experiment, c) for c in conclude(experiment)],
        sheets=make_sheets(experiment, score_tables(experiment, options.tables)),
        provenance=provenance(recipe),
    )
