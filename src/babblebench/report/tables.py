"""All the tables of a report."""

from collections.abc import Iterator, Sequence

from babblebench.report.aurora import aurora, summary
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
    """The tables declared, or else Aurora's; then one for each analysis that they leave out."""
    sheets = [sheet for table in tables for sheet in _repeated(experiment, table)]
    shown = {measure.partition(".")[0] for table in tables for measure in table.measures}
    extra = [_analysis_table(experiment, name) for name in experiment.analyses if name not in shown]
    for table in extra if sheets else [AURORA, *extra]:
        sheets += _repeated(experiment, table)
    return sheets


def summaries(experiment: Experiment) -> list[Sheet]:
    """Aurora's summary for each training and language."""
    found = contexts(experiment.systems, ())
    return [summary(experiment, AURORA, each) for each in found if experiment.find_all(each)]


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
