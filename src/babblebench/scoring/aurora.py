"""Aurora's tables: a summary, the paired tests, and noise by SNR for each front-end."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from babblebench.kaldi.utterance import CLEAN
from babblebench.scoring.experiment import Evaluation, Experiment, Family
from babblebench.scoring.pivot import Pivot, pivot
from babblebench.scoring.selection import UnmatchedError, merged, titled
from babblebench.scoring.settings import Heading, Selection, TableSettings
from babblebench.scoring.standings import PairMatrix, pair_matrix, table_family

MAX_DETAILED = 8
"""Front-ends with a table of their own. scores.csv has them all."""


class Summary(NamedTuple):
    """Each front-end on clean speech, on each set and overall, against the baseline."""

    table: TableSettings
    title: str
    family: Family
    reference: int | None
    parts: dict[str, list[Evaluation | None]]
    """For each column, each member on that column's speech."""


def aurora(
    experiment: Experiment, table: TableSettings, context: Selection
) -> Iterator[Summary | PairMatrix | Pivot]:
    members = experiment.find_all(merged(context, table.where), pooled=table.pooled)
    if not members:
        raise UnmatchedError("no system was run on all its sets")
    yield _summary(experiment, table, context, members)
    if len(members) > 1:
        yield all_pairs(experiment, table, context)
    for member in experiment.leaders(members, table.measure, MAX_DETAILED):
        yield _noise_by_snr(experiment, table, context, member)


def all_pairs(experiment: Experiment, table: TableSettings, context: Selection) -> PairMatrix:
    pairs = table.model_copy(update={"title": "Is the difference real?", "footnotes": []})
    return pair_matrix(experiment, with_every_system(experiment, pairs, context), context)


def with_every_system(
    experiment: Experiment, table: TableSettings, context: Selection
) -> TableSettings:
    """Where recognisers are compared, a row for each front-end would not tell them apart."""
    if not experiment.rivals:
        return table
    members = experiment.find_all(merged(context, table.where), pooled=table.pooled)
    rows = [{"label": each.name, **experiment.naming(each.systems[0])} for each in members]
    return table.model_copy(update={"rows": list(map(Heading.model_validate, rows))})


def _summary(
    experiment: Experiment, table: TableSettings, context: Selection, members: list[Evaluation]
) -> Summary:
    where = merged(context, table.where)
    baseline = experiment.baseline_among(members)
    columns = _parts(experiment, where)
    columns["Overall"] = {}
    parts = {
        label: [
            experiment.on(member, merged(where, part), pooled=table.pooled) for member in members
        ]
        for label, part in columns.items()
    }
    family = table_family(experiment, table, members, baseline)
    return Summary(table, titled(table.title or "Summary", context), family, baseline, parts)


def _parts(experiment: Experiment, where: Selection) -> dict[str, Selection]:
    """The columns that say something which the overall figure does not."""
    sets, snrs = experiment.values("set", where), experiment.values("snr", where)
    clean = {"Clean": {"snr": [CLEAN]}} if CLEAN in snrs and len(snrs) > 1 else {}
    return clean | {f"Set {name}": {"set": [name]} for name in sets if len(sets) > 1}


def _noise_by_snr(
    experiment: Experiment, table: TableSettings, context: Selection, member: Evaluation
) -> Pivot:
    where = merged(table.where, experiment.naming(member.systems[0]))
    sets, rows = experiment.values("set", where), []
    for each in sets:
        noises = experiment.values("noise", merged(where, {"set": [each]}))
        rows.append(Heading(label="{set}: {noise}", each=["noise"], set=each))
        if len(noises) > 1:
            rows.append(Heading(label="{set}: average", each=["set"], set=each))
    if len(sets) > 1:
        rows.append(Heading(label="Overall"))
    layout = {
        "title": f"{member.name}, noise by SNR",
        "where": where,
        "rows": rows,
        "columns": [Heading(each=["snr"]), Heading(label="Average")],
        "footnotes": [],
    }
    return replace(pivot(experiment, table.model_copy(update=layout), context), is_detail=True)
