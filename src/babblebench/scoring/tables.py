"""Which tables a report has, each with its figures and its tests."""

from collections.abc import Iterator, Sequence

from babblebench.kaldi.utterance import CLEAN
from babblebench.scoring.analyses.values import LEFT_OUT
from babblebench.scoring.aurora import Summary, all_pairs, aurora, with_every_system
from babblebench.scoring.calibration import Calibration, calibration
from babblebench.scoring.experiment import Experiment
from babblebench.scoring.pivot import Pivot, pivot
from babblebench.scoring.selection import (
    EDIT_MEASURES,
    ERROR_MEASURES,
    FIT_MEASURES,
    RIVAL_KEYS,
    UnmatchedError,
    contexts,
)
from babblebench.scoring.settings import Heading, Selection, TableSettings
from babblebench.scoring.standings import (
    CleanSpeech,
    PairMatrix,
    Ranking,
    clean_speech,
    pair_matrix,
    ranking,
)
from babblebench.support.messages import warn

AURORA = TableSettings(kind="aurora")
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
_KEYS_SHOWN = 5


ScoredTable = Pivot | Summary | PairMatrix | Ranking | CleanSpeech | Calibration


def score_tables(
    experiment: Experiment, tables: Sequence[TableSettings]
) -> list[list[ScoredTable]]:
    """The tables declared, or else Aurora's; then what they leave out.

    A group holds all that one declaration gives.
    """
    groups = [group for table in tables if (group := _repeated(experiment, table))]
    if not groups:
        groups = [_repeated(experiment, AURORA)]
        if experiment.rivals and len({s.labels["frontend"] for s in experiment.systems} - {""}) > 1:
            groups.append(_repeated(experiment, _BY_RECOGNISER))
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
        groups.append(
            [
                pivot(experiment, with_every_system(experiment, _EDITS, context), context)
                for context in experiment.contexts
            ]
        )
    return groups


def _tests_rivals(experiment: Experiment, table: ScoredTable) -> bool:
    if not isinstance(table, PairMatrix):
        return False
    labels = [member.systems[0].labels for member in table.family.members]
    return all(len({each[key] for each in labels}) > 1 for key in experiment.rivals)


def _repeated(experiment: Experiment, table: TableSettings) -> list[ScoredTable]:
    """For each recogniser, training and language that it leaves open and has systems in."""
    scored: list[ScoredTable] = []
    reasons = []
    decodes = any(m in ERROR_MEASURES or m.endswith(FIT_MEASURES) for m in table.measures)
    named = table.named_keys.union(RIVAL_KEYS if table.kind == "aurora" else ())
    for context in contexts(experiment.systems, named) if decodes else [{}]:
        try:
            scored += _scored(experiment, table, context)
        except UnmatchedError as error:
            reasons.append(str(error))
    if not scored:
        warn(f"table '{table.title or table.kind}' is left out: {reasons[0]}.")
    return scored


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
