"""Which tables a report has, each with its figures and its tests."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from babblebench.kaldi.utterance import CLEAN
from babblebench.scoring.analyses.values import LEFT_OUT
from babblebench.scoring.calibration import Calibration, calibration
from babblebench.scoring.count_table import UNKNOWN_KIND
from babblebench.scoring.experiment import Evaluation, Experiment, Family
from babblebench.scoring.pivot import Pivot, pivot
from babblebench.scoring.scales import SIGNAL_MEASURES
from babblebench.scoring.selection import (
    EDIT_MEASURES,
    FIT_MEASURES,
    UnmatchedError,
    merged,
    titled,
)
from babblebench.scoring.settings import Heading, Selection, TableSettings
from babblebench.scoring.standings import (
    CleanSpeech,
    PairMatrix,
    Ranking,
    clean_speech,
    pair_matrix,
    ranking,
    table_family,
)
from babblebench.support.messages import warn

AURORA = TableSettings(kind="aurora")
_AURORA_OF_ENHANCERS = TableSettings(kind="aurora", family="baseline")
"""Corrected as the report's answers on enhancers are, so that the two say the same."""
_EDITS = TableSettings(
    title="Kinds of error",
    columns=[
        *(Heading(label=name.capitalize(), measure=name) for name in EDIT_MEASURES),
        Heading(label="All"),
    ],
)
_BY_RECOGNISER = TableSettings(
    title="Front-ends by recogniser", columns=[Heading(each=["recogniser"])]
)
_ENHANCERS_BY_RECOGNISER = _BY_RECOGNISER.model_copy(
    update={"title": "Enhancers by recogniser", "rows": [Heading(each=["enhancer"])]}
)
_KEYS_SHOWN = 5
MAX_DETAILED = 8
"""Systems with a table of their own. scores.csv has them all."""


class Summary(NamedTuple):
    """Each system on clean speech, on each set and overall, against the baseline."""

    table: TableSettings
    title: str
    family: Family
    reference: int | None
    parts: dict[str, list[Evaluation | None]]
    """For each column, each member on that column's speech."""


ScoredTable = Pivot | Summary | PairMatrix | Ranking | CleanSpeech | Calibration


def score_tables(
    experiment: Experiment, tables: Sequence[TableSettings]
) -> list[list[ScoredTable]]:
    """The tables declared, or else Aurora's; then what they leave out.

    A group holds all that one declaration gives.
    """
    groups = [group for table in tables if (group := _repeated(experiment, table))]
    if not groups:
        has_enhancers = "enhancer" in experiment.rivals
        groups = [_repeated(experiment, _AURORA_OF_ENHANCERS if has_enhancers else AURORA)]
        frontends = {system.labels["frontend"] for system in experiment.systems} - {""}
        if "recogniser" in experiment.rivals and len(frontends) > 1:
            groups.append(_repeated(experiment, _BY_RECOGNISER))
        elif len(experiment.rivals) > 1:
            groups.append(_repeated(experiment, _ENHANCERS_BY_RECOGNISER))
    if not any(_splits_by_kind(table) for table in tables):
        groups.append(list(_by_kind_of_noise(experiment)))
    shown = {measure.partition(".")[0] for table in tables for measure in table.measures}
    for name in experiment.analyses:
        if name not in shown:
            groups.append(_repeated(experiment, _analysis_table(experiment, name)))
    if not any(_tests_rivals(experiment, table) for group in groups for table in group):
        contested = [each for each in experiment.contexts if len(experiment.find_all(each)) > 1]
        groups.append([all_pairs(experiment, AURORA, context) for context in contested])
    if experiment.values("snr", {}) != [CLEAN]:
        found = (clean_speech(experiment, context) for context in experiment.contexts)
        groups.append([each for each in found if each])
    if shown.isdisjoint(EDIT_MEASURES):
        groups.append([_detail(experiment, _EDITS, context) for context in experiment.contexts])
    return groups


def _detail(experiment: Experiment, table: TableSettings, context: Selection) -> Pivot:
    found = pivot(experiment, with_every_system(experiment, table, context), context)
    return replace(found, is_detail=True)


def _splits_by_kind(table: TableSettings) -> bool:
    return any("noise_kind" in heading.each for heading in (*table.rows, *table.columns))


def _by_kind_of_noise(experiment: Experiment) -> Iterator[Pivot]:
    if set(kinds := experiment.values("noise_kind", {})) <= {UNKNOWN_KIND}:
        return

    def column(label: str, chosen: list[str]) -> Heading:
        noises = experiment.trials.subset({"noise_kind": chosen}).noises
        return Heading(label=f"{label} ({len(noises)})", noise_kind=chosen)

    table = TableSettings(
        title="By kind of noise",
        columns=[*(column(kind, [kind]) for kind in kinds), column("All", kinds)],
        footnotes=["In brackets: the number of recordings. A few say little about their kind."],
    )
    for context in experiment.contexts:
        with suppress(UnmatchedError):  # Its systems were not run on the bank.
            yield _detail(experiment, table, context)


def _tests_rivals(experiment: Experiment, table: ScoredTable) -> bool:
    if not isinstance(table, PairMatrix) or table.family.measure in SIGNAL_MEASURES:
        return False
    labels = [member.systems[0].labels for member in table.family.members]
    return all(len({each[key] for each in labels}) > 1 for key in experiment.compared)


def _repeated(experiment: Experiment, table: TableSettings) -> list[ScoredTable]:
    """For each recogniser, training and language that it leaves open and has systems in."""
    scored: list[ScoredTable] = []
    reasons = []
    if table.kind in {"significance", "ranking"} and _has_one_row(experiment, table):
        table = table.model_copy(update={"rows": [Heading(each=experiment.compared)]})
    named = table.named_keys.union(experiment.compared if table.kind == "aurora" else ())
    for context in experiment.repeats(table.measures, named):
        try:
            scored += _scored(experiment, table, context)
        except UnmatchedError as error:
            reasons.append(str(error))
    if not scored:
        warn(f"table '{table.title or table.kind}' is left out: {reasons[0]}.")
    return scored


def _has_one_row(experiment: Experiment, table: TableSettings) -> bool:
    """With one front-end and the default rows, it can only mean to compare its rivals."""
    is_open = table.rows == AURORA.rows and table.named_keys.isdisjoint(experiment.compared)
    return bool(experiment.rivals) and is_open and len(experiment.frontends) <= 1


def _scored(
    experiment: Experiment, table: TableSettings, context: Selection
) -> Iterator[ScoredTable]:
    match table.kind:
        case "aurora":
            yield from aurora(experiment, table, context)
        case "pivot":
            yield pivot(experiment, table, context)
        case "significance":
            yield pair_matrix(experiment, table, context)
        case "ranking":
            yield ranking(experiment, table, context)
        case "calibration":
            yield calibration(experiment, table, context)


def _analysis_table(experiment: Experiment, name: str) -> TableSettings:
    analysis = experiment.analyses[name]
    if analysis.is_per_speaker:
        columns = [Heading(label=fit.capitalize(), measure=f"{name}.{fit}") for fit in FIT_MEASURES]
    else:
        columns = [
            Heading(label=f"{measure} {key}".strip(), measure=f"{name}.{measure}", key=key)
            for measure, values in next(iter(analysis.results.values())).items()
            for key in list(values)[:_KEYS_SHOWN]
            if LEFT_OUT not in measure
        ]
    return TableSettings(title=name, columns=columns, decimals=3)


def aurora(
    experiment: Experiment, table: TableSettings, context: Selection
) -> Iterator[Summary | PairMatrix | Pivot]:
    """Aurora's tables: a summary, the paired tests, and noise by SNR for each system."""
    members = experiment.find_all(merged(context, table.where), table.measure, pooled=table.pooled)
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
    members = experiment.find_all(merged(context, table.where), table.measure, pooled=table.pooled)
    rows = [{"label": each.title, **experiment.naming(each.systems[0])} for each in members]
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
    unmixed = experiment.unmixed.capitalize()
    clean = {unmixed: {"snr": [CLEAN]}} if CLEAN in snrs and len(snrs) > 1 else {}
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
        "title": f"{member.title}, noise by SNR",
        "where": where,
        "rows": rows,
        "columns": [Heading(each=["snr"]), Heading(label="Average")],
        "footnotes": [],
    }
    return replace(pivot(experiment, table.model_copy(update=layout), context), is_detail=True)
