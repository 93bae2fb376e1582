"""Tables of paired tests: the matrix of all pairs, and the ranking."""

import math
from collections.abc import Sequence

from babblebench.report.captions import material, measure_name, test_note
from babblebench.report.experiment import Contest, Experiment, Trialled, gain
from babblebench.report.headings import Line, lines
from babblebench.report.selection import UnmatchedError, exactly, merged, titled, with_frontend
from babblebench.report.settings import Heading, Selection, Table
from babblebench.report.sheet import EMPTY, Cell, Row, Sheet, as_printed, number, span
from babblebench.scoring.significance import format_p
from babblebench.support.messages import warn

MAX_MATRIX = 8
"""Systems in a printed matrix. significance.csv has every pair."""
NOT_SIGNIFICANT = "n.s."


def significance(experiment: Experiment, table: Table, context: Selection) -> Sheet:
    where, title = merged(context, table.where), titled(table.title, context)
    rows = lines(experiment, table.rows, where)
    found = _entrants(experiment, table, rows, where, title)
    if len(found) < 2:
        raise UnmatchedError("it has fewer than two systems to compare")
    contest = experiment.contest(list(found.values()), table.measure, table.pairing)
    labels, footnotes = [rows[index].label for index in found], list(table.footnotes)
    shown = range(len(found)) if any(row.heading.printed for row in rows) else None
    if shown is None:
        leaders = experiment.leaders(contest.entrants, table.measure, MAX_MATRIX)
        if len(leaders) < len(found):
            footnotes.append(f"The baseline and the best of {len(found)}: see significance.csv.")
    places = list(shown or map(contest.entrants.index, leaders))

    numbers = list(found)
    matrix = [
        Row(
            labels[a],
            [_outcome(contest, a, b, labels) if b > a else Cell("") for b in places[1:]],
            [
                as_printed(printed[numbers[b] - 1], table.decimals)
                for b in places[1:]
                if (printed := rows[numbers[a]].heading.printed)
            ],
        )
        for a in places[:-1]
    ]
    measure = measure_name(experiment, table.measure, contest.entrants).removesuffix(", %")
    caption = f"The system with the lower {measure.lower()}. {test_note(contest)}"
    return Sheet(title, caption, [labels[b] for b in places[1:]], matrix, footnotes, is_matrix=True)


def _outcome(contest: Contest, a: int, b: int, labels: Sequence[str]) -> Cell:
    pair = contest.between(a, b)
    winner = NOT_SIGNIFICANT if pair.winner is None else labels[pair.winner]
    return Cell(f"{winner} ({format_p(pair.p_adjusted)})", "" if pair.winner is None else "good")


def ranking(experiment: Experiment, table: Table, context: Selection) -> Sheet:
    where, title = merged(context, table.where), titled(table.title, context)
    rows = lines(experiment, table.rows, where)
    columns = lines(experiment, table.columns or [Heading(label=table.measure.upper())], where)
    standings = [
        _Standing(experiment, table, column, found, where)
        for column in columns
        if (found := _entrants(experiment, table, rows, merged(where, column.selection), title))
    ]
    if not standings:
        raise UnmatchedError("it selects no system")
    ranked = sorted(
        {row for standing in standings for row in standing.places},
        key=lambda row: (min(standing.rate(row) for standing in standings), row),
    )
    body = []
    for rank, row in enumerate(ranked, 1):
        cells = [cell for standing in standings for cell in standing.cells(row)]
        first = next(standing.entrant(row) for standing in standings if row in standing.places)
        speed = experiment.speeds.get(first.name)
        cells.append(Cell(f"{speed:,.0f}" if speed else EMPTY))
        body.append(Row(f"{rank}. {rows[row].label}", cells))

    entrants = [entrant for standing in standings for entrant in standing.contest.entrants]
    caption = (
        f"{measure_name(experiment, table.measure, entrants)}, with its 95 % bootstrap interval. "
        f"{material(experiment, entrants)} The gain is the relative reduction of errors; n.s. is "
        f"not significant. {test_note(standings[0].contest)} Speed is seconds of audio "
        "extracted in a second of CPU time."
    )
    headings = [heading for standing in standings for heading in standing.headings]
    return Sheet(title, caption, [*headings, "Speed"], body, table.footnotes)


class _Standing:
    """One column of a ranking."""

    def __init__(
        self,
        experiment: Experiment,
        table: Table,
        column: Line,
        found: dict[int, Trialled],
        where: Selection,
    ) -> None:
        self.places = {row: place for place, row in enumerate(found)}
        entrants = list(found.values())
        reference = _reference(experiment, table, merged(where, column.selection), column)
        if reference and reference not in entrants:
            entrants.append(reference)
        self.contest = experiment.contest(entrants, table.measure, table.pairing)
        self._reference = entrants.index(reference) if reference else None
        self._best = self.places[min(self.places, key=self.rate)]
        self._decimals = table.decimals
        gains = f"Gain over {reference.name}, %" if reference else "Gain"
        self.headings = [column.label, gains, "Against best"]

    def entrant(self, row: int) -> Trialled:
        return self.contest.entrants[self.places[row]]

    def rate(self, row: int) -> float:
        return (
            float(self.contest.paired.rates[self.places[row]]) if row in self.places else math.inf
        )

    def cells(self, row: int) -> list[Cell]:
        if row not in self.places:
            return [Cell(EMPTY)] * len(self.headings)
        place = self.places[row]
        interval = span(*self.contest.paired.interval(place), self._decimals)
        if place == self._best:
            against_best = Cell("best", "good")
        elif self.contest.between(place, self._best).winner is None:
            against_best = Cell(NOT_SIGNIFICANT)
        else:
            against_best = Cell("worse")
        return [
            Cell(f"{number(self.rate(row), self._decimals)} ({interval})"),
            gain_cell(self.contest, place, self._reference),
            against_best,
        ]


def _reference(
    experiment: Experiment, table: Table, where: Selection, column: Line
) -> Trialled | None:
    """The baseline; with the column's own value of a swept key, where it has such a variant."""
    labels = experiment.frontends[experiment.baseline]
    against = table.against or exactly({k: v for k, v in labels.items() if k != "frontend"})
    as_named = table.against or {"frontend": [experiment.baseline]}
    for choice in (merged(against, column.selection), as_named):
        try:
            return experiment.find(with_frontend(where, choice), pooled=table.pooled)
        except UnmatchedError:
            continue
    return None


def gain_cell(contest: Contest, place: int, reference: int | None) -> Cell:
    """The relative reduction of errors, and whether the difference is significant."""
    if reference is None or place == reference:
        return Cell(EMPTY if reference is None else "baseline")
    text = number(gain(*contest.paired.rates[[place, reference]]), 1, sign=True)
    winner = contest.between(place, reference).winner
    if winner is None:
        return Cell(f"{text} {NOT_SIGNIFICANT}")
    return Cell(text, "good" if winner == place else "bad")


def _entrants(
    experiment: Experiment, table: Table, rows: Sequence[Line], where: Selection, title: str
) -> dict[int, Trialled]:
    """The system of each row that has one."""
    found = {}
    for index, row in enumerate(rows):
        try:
            selection = merged(where, row.selection)
            found[index] = experiment.find(
                selection, oracle=row.heading.oracle, pooled=table.pooled
            )
        except UnmatchedError as error:
            if not row.heading.each and not row.heading.printed_only:
                warn(f"table '{title}' leaves out '{row.label}': {error}.")
    return found
