"""All the tables of a report."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from babblebench.report.aurora import aurora, matrix
from babblebench.report.contests import ranking, significance
from babblebench.report.experiment import Experiment
from babblebench.report.pivot import pivot
from babblebench.report.selection import (
    ERROR_MEASURES,
    FIT_MEASURES,
    UnmatchedError,
    contexts,
)
from babblebench.report.settings import Heading, Selection, Table
from babblebench.report.sheet import Sheet
from babblebench.support.messages import warn

AURORA = Table(kind="aurora")
_KEYS_SHOWN = 5


def make_sheets(experiment: Experiment, tables: Sequence[Table]) -> list[Sheet]:
    """The tables declared, or else Aurora's; then the analyses and tests that they leave out."""
    groups = [group for table in tables if (group := _repeated(experiment, table))]
    first, *others = groups or [_repeated(experiment, AURORA)]
    if not any(sheet.is_headline for sheet in first):
        first = [replace(sheet, is_headline=True) for sheet in first]
    sheets = first + [replace(sheet, is_headline=False) for group in others for sheet in group]

    shown = {measure.partition(".")[0] for table in tables for measure in table.measures}
    for name in experiment.analyses:
        if name not in shown:
            sheets += _repeated(experiment, _analysis_table(experiment, name))
    if not any(sheet.is_matrix for sheet in sheets):
        contested = [each for each in experiment.contexts if len(experiment.find_all(each)) > 1]
        sheets += [matrix(experiment, AURORA, context) for context in contested]
    return sheets


def _repeated(experiment: Experiment, table: Table) -> list[Sheet]:
    """The table for each training and language that it leaves open and has systems in."""
    sheets: list[Sheet] = []
    reasons = []
    decodes = any(m in ERROR_MEASURES or m.endswith(FIT_MEASURES) for m in table.measures)
    for context in contexts(experiment.systems, table.named_keys) if decodes else [{}]:
        try:
            sheets += _sheets(experiment, table, context)
        except UnmatchedError as error:
            reasons.append(str(error))
    if not sheets:
        warn(f"table '{table.title or table.kind}' is left out: {reasons[0]}.")
    return sheets


def _sheets(experiment: Experiment, table: Table, context: Selection) -> Iterator[Sheet]:
    if table.kind == "aurora":
        yield from aurora(experiment, table, context)
    else:
        make = {"pivot": pivot, "significance": significance, "ranking": ranking}[table.kind]
        yield make(experiment, table, context)


def _analysis_table(experiment: Experiment, name: str) -> Table:
    analysis = experiment.analyses[name]
    if analysis.is_per_speaker:
        columns = [Heading(label=fit.capitalize(), measure=f"{name}.{fit}") for fit in FIT_MEASURES]
    else:
        columns = [
            Heading(label=f"{measure} {key}".strip(), measure=f"{name}.{measure}", key=key)
            for measure, values in next(iter(analysis.results.values())).items()
            for key in list(values)[:_KEYS_SHOWN]
        ]
    return Table(title=name, columns=columns, decimals=3)
