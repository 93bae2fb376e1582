"""Each kind of scored table, laid out as a sheet."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from babblebench.report.captions import (
    gain_in_words,
    material,
    measure_name,
    pivot_caption,
    test_notes,
)
from babblebench.report.pairs import (
    calibration_sheet,
    clean_sheet,
    correction_legend,
    pair_sheets,
    verdict_cell,
)
from babblebench.report.sheet import (
    EMPTY,
    INTERVAL,
    MARKS,
    Column,
    Sheet,
    SheetCell,
    SheetRow,
    as_printed,
    cells,
    number,
)
from babblebench.scoring.calibration import Calibration
from babblebench.scoring.comparison import Comparison
from babblebench.scoring.experiment import Evaluation, Experiment, Family
from babblebench.scoring.pivot import Line, Pivot
from babblebench.scoring.scales import SIGNAL_MEASURES, decimals_of
from babblebench.scoring.selection import UnmatchedError
from babblebench.scoring.standings import CleanSpeech, PairMatrix, Ranking, Standing
from babblebench.scoring.tables import ScoredTable, Summary

_TWO_FIGURES = re.compile(r"(.*?) \((.*)\)")


def make_sheets(experiment: Experiment, groups: Sequence[Sequence[ScoredTable]]) -> list[Sheet]:
    """The first group is the headline: its summaries, or else all of it."""
    headlines = [table for table in groups[0] if isinstance(table, Summary)] or groups[0]
    return [
        replace(sheet, is_headline=at == 0 and any(table is each for each in headlines))
        for group in groups
        for table in group
        for at, sheet in enumerate(_sheets(experiment, table))
    ]


def _sheets(experiment: Experiment, scored: ScoredTable) -> Iterator[Sheet]:
    match scored:
        case Pivot():
            yield from _pivot_sheets(experiment, scored)
        case Summary():
            yield _summary(experiment, scored)
        case Ranking():
            yield from (_ranking(experiment, scored, each) for each in scored.standings)
        case PairMatrix():
            yield from pair_sheets(experiment, scored)
        case CleanSpeech():
            yield clean_sheet(experiment, scored)
        case Calibration():
            yield calibration_sheet(experiment, scored)


def _pivot_sheets(experiment: Experiment, pivot: Pivot) -> Iterator[Sheet]:
    """What else there is to say of a cell makes a sheet of its own."""
    yield (main := _pivot(experiment, pivot, 0))
    if any(len(found or ()) > 1 for row in pivot.cells for found in row):
        words = experiment.token(s for each in pivot.sources["ler-wer"] for s in each.systems)
        title = f"{pivot.title}: {words} errors"
        yield replace(_pivot(experiment, pivot, 1), title=title, is_detail=True)
    spreads = _pivot(experiment, pivot, 0, of_spread=True)
    if not pivot.is_detail and any(c.text != EMPTY for row in spreads.rows for c in row.cells):
        yield replace(
            spreads,
            title=f"{pivot.title}: spread over replicas",
            caption=f"{main.caption} The standard deviation from one replica to another.",
            is_detail=True,
        )


def _pivot(experiment: Experiment, pivot: Pivot, figure: int, *, of_spread: bool = False) -> Sheet:
    def decimals(row: Line, column: Line) -> int:
        measure = column.heading.measure or row.heading.measure or pivot.table.measure
        usual = decimals_of(measure, pivot.table.decimals)
        given = (column.heading.decimals, row.heading.decimals, usual)
        return next(each for each in given if each is not None)

    def texts(at: int, row: Line, place: int) -> list[str]:
        found, digits = (pivot.cells[at][place] or [])[figure:], decimals(row, pivot.columns[place])
        ours = number(found[0].spread if of_spread else found[0].value, digits) if found else EMPTY
        printed = as_printed(row.heading.printed[place], digits) if row.heading.printed else ""
        if "ler-wer" in pivot.sources and (both := _TWO_FIGURES.fullmatch(printed)):
            return [ours, both[1 + figure]][: 1 + has_printed]
        return [ours, "" if figure else printed][: 1 + has_printed]

    is_main = not (figure or of_spread)
    has_printed = not of_spread and any(row.heading.printed for row in pivot.rows)
    filled = map(any, zip(*pivot.cells, strict=True))
    kept = [at for at, is_filled in enumerate(filled) if is_filled or has_printed]
    rows = [
        SheetRow(row.label, cells(*(text for place in kept for text in texts(at, row, place))))
        for at, row in enumerate(pivot.rows)
        if any(pivot.cells[at]) or (has_printed and row.heading.printed)
    ]
    labels = [pivot.columns[at].label for at in kept]
    beside = [Column(whose, label) for label in labels for whose in ("ours", "paper")]
    shown = [each for source in pivot.sources.values() for each in source]
    return Sheet(
        pivot.title,
        pivot_caption(experiment, pivot, "wer" if figure else "ler"),
        beside if has_printed else list(map(Column, labels)),
        rows,
        [material(experiment, shown)] if shown else [],
        pivot.table.footnotes if is_main else (),
        is_detail=pivot.is_detail,
        scatters=pivot.scatters if is_main else {},
    )


def _summary(experiment: Experiment, summary: Summary) -> Sheet:
    table, title, family, reference, parts = summary
    decimals, members = table.shown_decimals, family.members

    def rate(found: Evaluation | None) -> str:
        try:
            return number(experiment.rate(found, table.measure), decimals) if found else EMPTY
        except UnmatchedError:
            return EMPTY

    rows = [
        SheetRow(
            marked(experiment, member.title, member),
            cells(*(rate(part[place]) for part in parts.values()))
            + cells(*(number(end, decimals) for end in family.paired.interval(place)))
            + _gain_cells(family, place, reference),
        )
        for place, member in enumerate(members)
    ]
    caption = f"{measure_name(experiment, table.measure, members)}."
    return Sheet(
        title,
        caption + _gain_note(family, reference),
        [*map(Column, parts), *INTERVAL, *_gain_columns(family, reference)],
        rows,
        [material(experiment, members), *test_notes(experiment, family)],
        table.footnotes,
        marks_legend(experiment, members) + correction_legend(_pairs_with(family, reference)),
    )


def _ranking(experiment: Experiment, ranking: Ranking, standing: Standing) -> Sheet:
    """In the order of one column. The first column's sheet has the others' rates beside it."""
    table, title, (first, *rest), lines = ranking
    family, others = standing.family, rest if standing is first else []
    order = sorted(lines if others else standing.places, key=lambda row: (standing.rate(row), row))

    def figures(each: Standing, row: int) -> list[str]:
        if (place := each.places.get(row)) is None:
            return [EMPTY] * 3
        paired = each.family.paired
        found = paired.rates[place], *(paired.interval(place) if each is standing else ())
        return [number(value, table.shown_decimals) for value in found]

    def verdicts(place: int | None) -> list[SheetCell]:
        if place is None:
            return cells(EMPTY) * (len(_gain_columns(family, standing.reference)) + 1)
        is_best, best = place == standing.best, standing.best
        against = SheetCell("best") if is_best else verdict_cell(family.between(place, best), place)
        return [*_gain_cells(family, place, standing.reference), against]

    rows = []
    for rank, row in enumerate(order, 1):
        member = next(
            s.family.members[s.places[row]] for s in (standing, *others) if row in s.places
        )
        own = cells(*figures(standing, row)) + verdicts(standing.places.get(row))
        own += cells(*(figures(each, row)[0] for each in others), _speed(experiment, member))
        label = f"{rank}. {lines[row].label}" if row in standing.places else lines[row].label
        rows.append(SheetRow(marked(experiment, label, member), own))
    columns = [Column(standing.label), *INTERVAL, *_gain_columns(family, standing.reference)]
    columns += map(Column, ["Against the best", *(each.label for each in others), "Speed"])
    shown = [family.members[place] for place in standing.places.values()]
    pairs = [*_pairs_with(family, standing.reference), *_pairs_with(family, standing.best)]
    return Sheet(
        title if standing is first else f"{title}: {standing.label}",
        f"{measure_name(experiment, table.measure, shown)}, in the order of the first column."
        + _gain_note(family, standing.reference)
        + " Speed is seconds of audio extracted in a second of CPU time.",
        columns,
        rows,
        [material(experiment, shown), *test_notes(experiment, family)],
        table.footnotes,
        marks_legend(experiment, shown) + correction_legend(pairs),
        is_detail=standing is not first,
    )


def _speed(experiment: Experiment, member: Evaluation) -> str:
    """Only front-ends are timed, and an enhancer may cost far more."""
    labels = member.systems[0].labels
    is_timed = len(member.systems) == 1 and labels["enhancer"] in {"", "none"}
    speed = experiment.speeds.get(labels["frontend"]) if is_timed else None
    return f"{speed:,.0f}" if speed else EMPTY


def _pairs_with(family: Family, place: int | None) -> list[Comparison]:
    return [pair for sides, pair in family.comparisons.items() if place in sides]


def _gain_columns(family: Family, reference: int | None) -> list[Column]:
    gain = "gain" if family.measure in SIGNAL_MEASURES else "gain, %"
    labels = (gain, "verdict") if _pairs_with(family, reference) else ()
    return [Column(label, "Against the baseline") for label in labels]


def _gain_cells(family: Family, place: int, reference: int | None) -> list[SheetCell]:
    if reference is None or not _pairs_with(family, reference):
        return []
    if place == reference:
        return cells("", "baseline")
    text = number(family.gain(place, reference), decimals_of(family.measure), sign=True)
    return [SheetCell(text), verdict_cell(family.between(place, reference), place)]


def _gain_note(family: Family, reference: int | None) -> str:
    if reference is None or not _pairs_with(family, reference):
        return ""
    baseline = family.members[reference].title
    return f" The gain is {gain_in_words(family.measure)} against {baseline}."


def _marks(experiment: Experiment, shown: Sequence[Evaluation]) -> list[tuple[str, str]]:
    frontends = {system.labels["frontend"] for each in shown for system in each.systems}
    found = {how for name in frontends for how in experiment.learned.get(name, ())}
    return [mark for how, mark in MARKS.items() if how in found]


def marked(experiment: Experiment, label: str, member: Evaluation) -> str:
    return f"{label} {''.join(sign for sign, _ in _marks(experiment, [member]))}".rstrip()


def marks_legend(experiment: Experiment, shown: Sequence[Evaluation]) -> list[str]:
    return [" ".join(mark) for mark in _marks(experiment, shown)]
