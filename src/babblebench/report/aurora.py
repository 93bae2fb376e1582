"""Aurora's tables: a summary, the paired tests, and noise by SNR for each front-end."""

from collections.abc import Iterator
from dataclasses import replace

from babblebench.kaldi.utterance import CLEAN
from babblebench.report.captions import material, measure_name, test_note
from babblebench.report.contests import gain_cell, significance
from babblebench.report.experiment import Experiment, Trialled
from babblebench.report.pivot import pivot
from babblebench.report.selection import UnmatchedError, exactly, merged, titled
from babblebench.report.settings import Heading, Selection, Table
from babblebench.report.sheet import EMPTY, Cell, Row, Sheet, number, span

MAX_DETAILED = 8
"""Front-ends with a table of their own. scores.csv has them all."""


def aurora(experiment: Experiment, table: Table, context: Selection) -> Iterator[Sheet]:
    entrants = experiment.find_all(merged(context, table.where), pooled=table.pooled)
    yield replace(_summary(experiment, table, context), is_headline=True)
    if len(entrants) > 1:
        yield matrix(experiment, table, context)
    for entrant in experiment.leaders(entrants, table.measure, MAX_DETAILED):
        yield _noise_by_snr(experiment, table, context, entrant.name)


def matrix(experiment: Experiment, table: Table, context: Selection) -> Sheet:
    pairs = table.model_copy(update={"title": "Is the difference real?", "footnotes": []})
    return significance(experiment, pairs, context)


def _summary(experiment: Experiment, table: Table, context: Selection) -> Sheet:
    """Each front-end on clean speech, on each set and overall, against the baseline."""
    where = merged(context, table.where)
    entrants = experiment.find_all(where, pooled=table.pooled)
    if not entrants:
        raise UnmatchedError("no system was run on all its sets")
    contest = experiment.contest(entrants, table.measure, table.pairing)
    names = [entrant.name for entrant in entrants]
    reference = names.index(experiment.baseline) if experiment.baseline in names else None
    parts = _parts(experiment, where)

    def rate(entrant: Trialled, part: Selection) -> Cell:
        try:
            selection = merged(where, exactly(entrant.systems[0].labels), part)
            found = experiment.find(selection, pooled=table.pooled)
        except UnmatchedError:
            return Cell(EMPTY)
        return Cell(number(experiment.rate(found, table.measure), table.decimals))

    rows = []
    for place, entrant in enumerate(entrants):
        cells = [rate(entrant, part) for part in (*parts.values(), {})]
        cells.append(Cell(span(*contest.paired.interval(place), table.decimals)))
        rows.append(Row(entrant.name, [*cells, gain_cell(contest, place, reference)]))
    caption = f"{measure_name(experiment, table.measure, entrants)}. "
    caption += material(experiment, entrants)
    if len(entrants) > 1:
        caption += (
            f" The gain is the relative reduction of errors against {experiment.baseline}; n.s. "
            f"is not significant. {test_note(contest)}"
        )
    columns = [*parts, "Overall", "95 % interval", "Gain, %"]
    return Sheet(titled(table.title or "Summary", context), caption, columns, rows, table.footnotes)


def _parts(experiment: Experiment, where: Selection) -> dict[str, Selection]:
    """The columns that say something which the overall figure does not."""
    sets, snrs = experiment.values("set", where), experiment.values("snr", where)
    clean = {"Clean": {"snr": [CLEAN]}} if CLEAN in snrs and len(snrs) > 1 else {}
    return clean | {f"Set {name}": {"set": [name]} for name in sets if len(sets) > 1}


def _noise_by_snr(experiment: Experiment, table: Table, context: Selection, name: str) -> Sheet:
    where = merged(table.where, {"frontend": [name]})
    sets, rows = experiment.values("set", where), []
    for each in sets:
        noises = experiment.values("noise", merged(where, {"set": [each]}))
        rows.append(Heading(label="{set}: {noise}", each=["noise"], set=each))
        if len(noises) > 1:
            rows.append(Heading(label="{set}: average", each=["set"], set=each))
    if len(sets) > 1:
        rows.append(Heading(label="Overall"))
    layout = {
        "title": f"{name}, noise by SNR",
        "where": where,
        "rows": rows,
        "columns": [Heading(each=["snr"]), Heading(label="Average")],
        "footnotes": [],
    }
    return replace(pivot(experiment, table.model_copy(update=layout), context), is_detail=True)
