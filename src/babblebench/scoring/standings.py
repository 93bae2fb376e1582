"""Tables of paired tests: the matrix of all pairs, the ranking, and clean speech."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from babblebench.kaldi.utterance import CLEAN
from babblebench.scoring.comparison import adjusted
from babblebench.scoring.experiment import Evaluation, Experiment, Family
from babblebench.scoring.pivot import Line, columns_of, lines
from babblebench.scoring.scales import SIGNAL_MEASURES
from babblebench.scoring.selection import UnmatchedError, exactly, merged, titled, with_frontend
from babblebench.scoring.settings import Selection, TableSettings
from babblebench.support.messages import warn

MAX_MATRIX = 8
"""Systems in a printed matrix. significance.csv has every pair."""


class PairMatrix(NamedTuple):
    table: TableSettings
    title: str
    family: Family
    rows: dict[int, Line]
    """Of the family's members, by their number among the table's rows."""
    shown: list[int]
    """The members that there is room for."""


@dataclass(frozen=True)
class Standing:
    """One column of a ranking."""

    label: str
    family: Family
    places: dict[int, int]
    """Each row's member of the family."""
    reference: int | None
    """What gains are relative to."""

    @cached_property
    def best(self) -> int:
        return self.places[min(self.places, key=self.rate)]

    def rate(self, row: int) -> float:
        """Lower is better."""
        if row not in self.places:
            return math.inf
        sign = -1 if self.family.measure in SIGNAL_MEASURES else 1
        return sign * float(self.family.paired.rates[self.places[row]])


class Ranking(NamedTuple):
    table: TableSettings
    title: str
    standings: list[Standing]
    rows: dict[int, Line]
    """By their numbers."""


class CleanSpeech(NamedTuple):
    """What each front-end loses where there is no noise: a family of each against the baseline."""

    context: Selection
    family: Family
    baseline: int


def family_of_rows(
    experiment: Experiment, table: TableSettings, context: Selection
) -> tuple[Family, dict[int, Line]]:
    """The systems of a table's rows, and the rows that have one, by their numbers."""
    where = merged(context, table.where)
    rows = lines(experiment, table.rows, where)
    found = _members(experiment, table, rows, where, titled(table.title, context))
    if len(found) < 2:
        raise UnmatchedError("it has fewer than two systems to compare")
    members = list(found.values())
    family = table_family(experiment, table, members, experiment.baseline_among(members))
    return family, {at: rows[at] for at in found}


def table_family(
    experiment: Experiment,
    table: TableSettings,
    members: Sequence[Evaluation],
    reference: int | None,
) -> Family:
    apart = reference if table.family == "baseline" else None
    return experiment.family(members, table.measure, table.pairing, apart=apart)


def pair_matrix(experiment: Experiment, table: TableSettings, context: Selection) -> PairMatrix:
    family, rows = family_of_rows(experiment, table, context)
    shown = family.members
    if not any(row.printed for row in table.rows):
        shown = experiment.leaders(shown, table.measure, MAX_MATRIX)
    places = [at for at, member in enumerate(family.members) if member in shown]
    return PairMatrix(table, titled(table.title, context), family, rows, places)


def clean_speech(experiment: Experiment, context: Selection) -> CleanSpeech | None:
    """None where there is no clean test speech, or no baseline and other system that heard it."""
    if CLEAN not in experiment.values("snr", {}):
        return None
    members = experiment.find_all(merged(context, {"snr": [CLEAN]}))
    if (baseline := experiment.baseline_among(members)) is None or len(members) < 2:
        return None
    return CleanSpeech(context, against_baseline(experiment, members, baseline, "wer"), baseline)


def against_baseline(
    experiment: Experiment, members: Sequence[Evaluation], baseline: int, measure: str
) -> Family:
    """A family without the other pairs. Each difference is a member's less the baseline's."""
    paired = experiment.pair(members, measure)
    others = [at for at in range(len(members)) if at != baseline]
    pairs = adjusted(paired.compare(at, baseline, reference=baseline) for at in others)
    comparisons = {(min(pair.a, pair.b), max(pair.a, pair.b)): pair for pair in pairs}
    return Family(members, measure, paired, comparisons)


def ties(family: Family, order: Sequence[int]) -> list[range]:
    """The longest runs of ``order`` in which no two differ significantly. They may overlap."""

    def differ(a: int, b: int) -> bool:
        return family.between(order[a], order[b]).winner is not None

    runs: list[range] = []
    stop = 0
    for first in range(len(order)):
        reached = stop = max(stop, first + 1)
        while stop < len(order) and not any(differ(at, stop) for at in range(first, stop)):
            stop += 1
        if stop > reached:
            runs.append(range(first, stop))
    return runs


def ranking(experiment: Experiment, table: TableSettings, context: Selection) -> Ranking:
    where, title = merged(context, table.where), titled(table.title, context)
    rows = lines(experiment, table.rows, where)
    columns = columns_of(experiment, table, where)
    standings = [
        _standing(experiment, table, column, found, where)
        for column in columns
        if (found := _members(experiment, table, rows, merged(where, column.selection), title))
    ]
    if not standings:
        raise UnmatchedError("it selects no system")
    placed = sorted({row for standing in standings for row in standing.places})
    return Ranking(table, title, standings, {row: rows[row] for row in placed})


def _standing(
    experiment: Experiment,
    table: TableSettings,
    column: Line,
    found: dict[int, Evaluation],
    where: Selection,
) -> Standing:
    members = list(found.values())
    reference = _reference(experiment, table, merged(where, column.selection), column)
    if reference and reference not in members:
        members.append(reference)
    at = members.index(reference) if reference else None
    places = {row: place for place, row in enumerate(found)}
    return Standing(column.label, table_family(experiment, table, members, at), places, at)


def _reference(
    experiment: Experiment, table: TableSettings, where: Selection, column: Line
) -> Evaluation | None:
    """The baseline; with the column's own value of a swept key, where it has such a variant."""
    labels = experiment.frontends.get(experiment.baseline, {})
    against = table.against or exactly({k: v for k, v in labels.items() if k != "frontend"})
    as_named = table.against or experiment.baseline_for(where)
    for choice in (merged(against, column.selection), as_named):
        try:
            return experiment.find(with_frontend(where, choice), table.measure, pooled=table.pooled)
        except UnmatchedError:
            continue
    return None


def _members(
    experiment: Experiment, table: TableSettings, rows: Sequence[Line], where: Selection, title: str
) -> dict[int, Evaluation]:
    """The system of each row that has one."""
    found = {}
    for index, row in enumerate(rows):
        try:
            selection = merged(where, row.selection)
            found[index] = experiment.find(
                selection, table.measure, oracle=row.heading.oracle, pooled=table.pooled
            )
        except UnmatchedError as error:
            if not row.heading.each and not row.heading.printed_only:
                warn(f"table '{title}' leaves out '{row.label}': {error}.")
    return found
