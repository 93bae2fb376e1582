"""Each kind of scored table, laid out as a sheet."""

from collections.abc import Sequence
from dataclasses import replace

from babblebench.report.captions import material, measure_name, pivot_caption, test_note
from babblebench.report.sheet import EMPTY, Sheet, SheetCell, SheetRow, as_printed, number, span
from babblebench.scoring.aurora import Summary
from babblebench.scoring.experiment import Evaluation, Experiment, Family
from babblebench.scoring.headings import Line
from babblebench.scoring.pivot import Pivot
from babblebench.scoring.significance import format_p
from babblebench.scoring.standings import PairMatrix, Ranking, Standing
from babblebench.scoring.tables import ScoredTable

NOT_SIGNIFICANT = "n.s."


def make_sheets(experiment: Experiment, groups: Sequence[Sequence[ScoredTable]]) -> list[Sheet]:
    """The first group is the headline: its summaries, or else all of it."""
    first, *others = groups
    headlines = [table for table in first if isinstance(table, Summary)] or first
    return [
        replace(_sheet(experiment, table), is_headline=any(table is each for each in headlines))
        for group in (first, *others)
        for table in group
    ]


def _sheet(experiment: Experiment, scored: ScoredTable) -> Sheet:
    match scored:
        case Pivot():
            return _pivot(experiment, scored)
        case Summary():
            return _summary(experiment, scored)
        case PairMatrix():
            return _matrix(experiment, scored)
        case Ranking():
            return _ranking(experiment, scored)


def _pivot(experiment: Experiment, pivot: Pivot) -> Sheet:
    def decimals(row: Line, column: Line) -> int:
        given = (column.heading.decimals, row.heading.decimals, pivot.table.decimals)
        return next(each for each in given if each is not None)

    def cell(figures: list[float] | None, row: Line, column: Line) -> SheetCell:
        first, *rest = [number(each, decimals(row, column)) for each in figures or ()] or [EMPTY]
        return SheetCell(f"{first} ({rest[0]})" if rest else first)

    has_printed = any(row.heading.printed for row in pivot.rows)
    filled = map(any, zip(*pivot.cells, strict=True))
    kept = [at for at, is_filled in enumerate(filled) if is_filled or has_printed]
    rows = [
        SheetRow(
            row.label,
            [cell(found[at], row, pivot.columns[at]) for at in kept],
            [
                as_printed(figure, decimals(row, column))
                for figure, column in zip(row.heading.printed, pivot.columns, strict=False)
            ],
        )
        for row, found in zip(pivot.rows, pivot.cells, strict=True)
        if any(found) or row.heading.printed
    ]
    return Sheet(
        pivot.title,
        pivot_caption(experiment, pivot),
        [pivot.columns[at].label for at in kept],
        rows,
        pivot.table.footnotes,
        is_detail=pivot.is_detail,
        scatters=pivot.scatters,
    )


def _summary(experiment: Experiment, summary: Summary) -> Sheet:
    table, title, family, reference, parts = summary

    def rate(found: Evaluation | None) -> str:
        return number(experiment.rate(found, table.measure), table.decimals) if found else EMPTY

    rows = []
    for place, member in enumerate(family.members):
        texts = [rate(part[place]) for part in parts.values()]
        texts.append(span(*family.paired.interval(place), table.decimals))
        rows.append(
            SheetRow(member.name, [*map(SheetCell, texts), _gain(family, place, reference)])
        )
    caption = f"{measure_name(experiment, table.measure, family.members)}. "
    caption += material(experiment, family.members)
    if len(family.members) > 1:
        caption += (
            f" The gain is the relative reduction of errors against {experiment.baseline}; n.s. "
            f"is not significant. {test_note(family)}"
        )
    return Sheet(title, caption, [*parts, "95 % interval", "Gain, %"], rows, table.footnotes)


def _matrix(experiment: Experiment, matrix: PairMatrix) -> Sheet:
    table, title, family, found, shown = matrix
    numbers, labels = list(found), [row.label for row in found.values()]

    def outcome(a: int, b: int) -> SheetCell:
        pair = family.between(a, b)
        winner = NOT_SIGNIFICANT if pair.winner is None else labels[pair.winner]
        text = f"{winner} ({format_p(pair.p_adjusted)})"
        return SheetCell(text, "" if pair.winner is None else "good")

    rows = [
        SheetRow(
            labels[a],
            [outcome(a, b) if b > a else SheetCell("") for b in shown[1:]],
            [
                as_printed(printed[numbers[b] - 1], table.decimals)
                for b in shown[1:]
                if (printed := found[numbers[a]].heading.printed)
            ],
        )
        for a in shown[:-1]
    ]
    footnotes = list(table.footnotes)
    if len(shown) < len(found):
        footnotes.append(f"The baseline and the best of {len(found)}: see significance.csv.")
    measure = measure_name(experiment, table.measure, family.members).removesuffix(", %")
    caption = f"The system with the lower {measure.lower()}. {test_note(family)}"
    return Sheet(title, caption, [labels[b] for b in shown[1:]], rows, footnotes, is_matrix=True)


def _ranking(experiment: Experiment, ranking: Ranking) -> Sheet:
    table, title, standings, ranked = ranking
    rows = []
    for rank, (row, line) in enumerate(ranked.items(), 1):
        cells = [cell for each in standings for cell in _standing(each, row, table.decimals)]
        first = next(s.family.members[s.places[row]] for s in standings if row in s.places)
        speed = experiment.speeds.get(first.name)
        cells.append(SheetCell(f"{speed:,.0f}" if speed else EMPTY))
        rows.append(SheetRow(f"{rank}. {line.label}", cells))
    members = [member for standing in standings for member in standing.family.members]
    caption = (
        f"{measure_name(experiment, table.measure, members)}, with its 95 % bootstrap interval. "
        f"{material(experiment, members)} The gain is the relative reduction of errors; n.s. is "
        f"not significant. {test_note(standings[0].family)} Speed is seconds of audio "
        "extracted in a second of CPU time."
    )
    headings = []
    for label, family, _, reference in standings:
        gains = "Gain" if reference is None else f"Gain over {family.members[reference].name}, %"
        headings += [label, gains, "Against best"]
    return Sheet(title, caption, [*headings, "Speed"], rows, table.footnotes)


def _standing(standing: Standing, row: int, decimals: int) -> list[SheetCell]:
    if row not in standing.places:
        return [SheetCell(EMPTY)] * 3
    family, place = standing.family, standing.places[row]
    interval = span(*family.paired.interval(place), decimals)
    if place == standing.best:
        against_best = SheetCell("best", "good")
    elif family.between(place, standing.best).winner is None:
        against_best = SheetCell(NOT_SIGNIFICANT)
    else:
        against_best = SheetCell("worse")
    return [
        SheetCell(f"{number(standing.rate(row), decimals)} ({interval})"),
        _gain(family, place, standing.reference),
        against_best,
    ]


def _gain(family: Family, place: int, reference: int | None) -> SheetCell:
    """The relative reduction of errors, and whether the difference is significant."""
    if reference is None or place == reference:
        return SheetCell(EMPTY if reference is None else "baseline")
    text = number(family.gain(place, reference), 1, sign=True)
    winner = family.between(place, reference).winner
    if winner is None:
        return SheetCell(f"{text} {NOT_SIGNIFICANT}")
    return SheetCell(text, "good" if winner == place else "bad")
