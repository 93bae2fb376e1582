"""Each kind of scored table, laid out as a sheet."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from babblebench.report.captions import (
    counted,
    equivalence_note,
    factors_of,
    gain_in_words,
    material,
    measure_in_words,
    measure_name,
    pivot_caption,
    test_note,
    wilcoxon_note,
)
from babblebench.report.sheet import (
    EMPTY,
    MARKS,
    TONES,
    Sheet,
    SheetCell,
    SheetRow,
    as_printed,
    number,
    span,
    with_spread,
)
from babblebench.scoring.calibration import CROSSED, SINGLE, SUMMED, Calibration
from babblebench.scoring.comparison import Comparison
from babblebench.scoring.experiment import Evaluation, Experiment, Family
from babblebench.scoring.pivot import Line, MeanAndSpread, Pivot
from babblebench.scoring.scales import SIGNAL_MEASURES, decimals_of
from babblebench.scoring.selection import UnmatchedError, titled
from babblebench.scoring.significance import LEVEL, format_p
from babblebench.scoring.standings import CleanSpeech, PairMatrix, Ranking, Standing
from babblebench.scoring.tables import ScoredTable, Summary

_TESTS = {
    CROSSED: "Crossed over {factors}",
    SUMMED: "Wilcoxon over {unit}s, on summed errors",
    SINGLE: "Wilcoxon over {unit}s, on each single training",
}
_REACH = (
    "An inconclusive test gives the difference that it would have found four times in "
    "five, and what it needs more of."
)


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
            yield _pivot(experiment, scored)
        case Summary():
            yield _summary(experiment, scored)
        case Ranking():
            yield _ranking(experiment, scored)
        case PairMatrix():
            yield from _matrix_sheets(experiment, scored)
        case CleanSpeech():
            yield _clean_sheet(experiment, scored)
        case Calibration():
            yield _calibration_sheet(experiment, scored)


def _pivot(experiment: Experiment, pivot: Pivot) -> Sheet:
    def decimals(row: Line, column: Line) -> int:
        measure = column.heading.measure or row.heading.measure or pivot.table.measure
        usual = decimals_of(measure, pivot.table.decimals)
        given = (column.heading.decimals, row.heading.decimals, usual)
        return next(each for each in given if each is not None)

    def cell(figures: list[MeanAndSpread] | None, row: Line, column: Line) -> SheetCell:
        first, *rest = [with_spread(each, decimals(row, column)) for each in figures or ()] or [
            EMPTY
        ]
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
        try:
            rates = experiment.rates(found, table.measure) if found else None
        except UnmatchedError:
            rates = None
        return (
            EMPTY if rates is None else with_spread(MeanAndSpread.of(rates), table.shown_decimals)
        )

    rows = []
    for place, member in enumerate(family.members):
        texts = [rate(part[place]) for part in parts.values()]
        texts.append(span(*family.paired.interval(place), table.shown_decimals))
        rows.append(
            SheetRow(
                _marked(experiment, member.name, member),
                [*map(SheetCell, texts), _gain(family, place, reference)],
            )
        )
    caption = f"{measure_name(experiment, table.measure, family.members)}. "
    caption += material(experiment, family.members)
    if len(family.members) > 1:
        baseline = experiment.baseline if reference is None else family.members[reference].name
        caption += (
            f" The gain is {gain_in_words(table.measure)} against {baseline}, "
            f"and is significant unless marked. {test_note(experiment, family)}"
        )
    columns = [*parts, "95 % interval", f"Gain{_in_percent(table.measure)}"]
    return Sheet(
        title, caption, columns, rows, table.footnotes, _legend(experiment, family.members)
    )


def _in_percent(measure: str) -> str:
    return "" if measure in SIGNAL_MEASURES else ", %"


def _marks(experiment: Experiment, shown: Sequence[Evaluation]) -> list[tuple[str, str]]:
    frontends = {system.labels["frontend"] for each in shown for system in each.systems}
    found = {how for name in frontends for how in experiment.learned.get(name, ())}
    return [mark for how, mark in MARKS.items() if how in found]


def _marked(experiment: Experiment, label: str, member: Evaluation) -> str:
    return f"{label} {''.join(sign for sign, _ in _marks(experiment, [member]))}".rstrip()


def _legend(experiment: Experiment, shown: Sequence[Evaluation]) -> list[str]:
    return [" ".join(mark) for mark in _marks(experiment, shown)]


def _ranking(experiment: Experiment, ranking: Ranking) -> Sheet:
    table, title, standings, ranked = ranking
    rows = []
    for rank, (row, line) in enumerate(ranked.items(), 1):
        cells = [cell for each in standings for cell in _standing(each, row, table.shown_decimals)]
        first = next(s.family.members[s.places[row]] for s in standings if row in s.places)
        labels = first.systems[0].labels
        # Only front-ends are timed, and an enhancer may cost far more.
        is_timed = len(first.systems) == 1 and labels["enhancer"] in {"", "none"}
        speed = experiment.speeds.get(labels["frontend"]) if is_timed else None
        cells.append(SheetCell(f"{speed:,.0f}" if speed else EMPTY))
        rows.append(SheetRow(_marked(experiment, f"{rank}. {line.label}", first), cells))
    notes = [test_note(experiment, each.family) for each in standings if each.family.comparisons]
    members = [member for standing in standings for member in standing.family.members]
    caption = (
        f"{measure_name(experiment, table.measure, members)}, with its 95 % interval. "
        f"{material(experiment, members)} The gain is {gain_in_words(table.measure)}, and is "
        f"significant unless marked. {' '.join(notes[:1])} A group is a run of the ranking in "
        "which no two differ significantly; neighbours in two groups need not. Speed is seconds of "
        "audio extracted in a second of CPU time."
    )
    headings = []
    for each in standings:
        over = None if each.reference is None else each.family.members[each.reference].name
        headings += [
            each.label,
            f"Gain over {over}{_in_percent(table.measure)}" if over else "Gain",
            "Against best",
            "Group",
        ]
    legend = _legend(
        experiment, [s.family.members[at] for s in standings for at in s.places.values()]
    )
    return Sheet(title, caption, [*headings, "Speed"], rows, table.footnotes, legend)


def _standing(standing: Standing, row: int, decimals: int) -> list[SheetCell]:
    if row not in standing.places:
        return [SheetCell(EMPTY)] * 4
    family, place = standing.family, standing.places[row]
    rate = with_spread(MeanAndSpread.of(family.paired.replica_rates[place]), decimals)
    if place == standing.best:
        against_best = SheetCell("best", "good")
    else:
        against_best = SheetCell(family.between(place, standing.best).outcome(place))
    return [
        SheetCell(f"{rate} ({span(*family.paired.interval(place), decimals)})"),
        _gain(family, place, standing.reference),
        against_best,
        SheetCell(str(standing.groups[row])),
    ]


def _gain(family: Family, place: int, reference: int | None) -> SheetCell:
    """With the outcome, unless its sign gives that."""
    if reference is None or place == reference:
        return SheetCell(EMPTY if reference is None else "baseline")
    text = number(family.gain(place, reference), decimals_of(family.measure), sign=True)
    outcome = family.between(place, reference).outcome(place)
    return SheetCell(text, TONES[outcome]) if TONES[outcome] else SheetCell(f"{text} {outcome}")


def _matrix_sheets(experiment: Experiment, matrix: PairMatrix) -> Iterator[Sheet]:
    """The verdicts; and, where the crossed test gives them, Wilcoxon's test beside it."""
    table, title, family, found, shown = matrix
    numbers, labels = list(found), [row.label for row in found.values()]
    measure = measure_in_words(experiment, table.measure, family.members)
    better = "higher" if table.measure in SIGNAL_MEASURES else "lower"
    footnotes = list(table.footnotes)
    if len(shown) < len(found):
        footnotes.append(f"The baseline and the best of {len(found)}: see significance.csv.")

    def verdict(pair: Comparison) -> SheetCell:
        p = format_p(pair.test.p_adjusted)
        if pair.winner is None:
            return SheetCell(f"{pair.outcome()} ({p})", note=_reach(pair))
        return SheetCell(f"{labels[pair.winner]} ({p})", "good")

    def by_ranks(pair: Comparison) -> SheetCell:
        winner = pair.winner_by(pair.wilcoxon)
        name = "n.s." if winner is None else labels[winner]
        return SheetCell(f"{name} ({format_p(pair.wilcoxon.p_adjusted)})")

    def sheet(title: str, note: str, cell: Callable[[Comparison], SheetCell], paper: bool) -> Sheet:
        rows = [
            SheetRow(
                labels[a],
                [cell(family.between(a, b)) if b > a else SheetCell("") for b in shown[1:]],
                [
                    as_printed(printed[numbers[b] - 1], table.shown_decimals)
                    for b in shown[1:]
                    if paper and (printed := found[numbers[a]].heading.printed)
                ],
            )
            for a in shown[:-1]
        ]
        caption = f"The system with the {better} {measure}. {note}"
        columns = [labels[b] for b in shown[1:]]
        return Sheet(title, caption, columns, rows, footnotes, is_matrix=True)

    is_crossed = family.paired.is_crossed
    note = f"{test_note(experiment, family)} {equivalence_note(experiment, table.measure)} {_REACH}"
    yield sheet(title, note, verdict, not is_crossed)
    if is_crossed:  # A paper's figures are Wilcoxon's, so they stand beside these.
        note = f"{wilcoxon_note(family)} It decides nothing here. n.s. is not significant."
        yield sheet(f"{title}: Wilcoxon's test".replace("?:", "?"), note, by_ranks, True)


def _reach(pair: Comparison) -> str:
    if pair.outcome() != "inconclusive":
        return ""
    size = number(pair.detectable, decimals_of(pair.measure))
    seen = f"would find {size}; " if math.isfinite(pair.detectable) else ""
    return f"{seen}needs more {pair.limited_by}"


def _clean_sheet(experiment: Experiment, clean: CleanSpeech) -> Sheet:
    context, family, baseline = clean
    rows = []
    for place, member in enumerate(family.members):
        cells = [SheetCell(with_spread(MeanAndSpread.of(family.paired.replica_rates[place]), 1))]
        if place == baseline:
            cells += [SheetCell(""), SheetCell(""), SheetCell("baseline")]
        else:
            pair = family.between(place, baseline)
            outcome = f"{pair.outcome()} ({format_p(pair.test.p_adjusted)})"
            cells += [
                SheetCell(number(pair.difference, 1, sign=True)),
                SheetCell(span(pair.test.low, pair.test.high, 1, sign=True)),
                SheetCell(outcome, TONES[pair.outcome()], _reach(pair)),
            ]
        rows.append(SheetRow(member.name, cells))
    caption = (
        f"{measure_name(experiment, 'wer', family.members)}, and the points lost against "
        f"{family.members[baseline].name}. {material(experiment, family.members)} "
        f"{test_note(experiment, family)}"
    )
    columns = [experiment.unmixed.capitalize(), "Lost", "95 % interval", "Verdict"]
    return Sheet(
        titled(f"On {experiment.unmixed_speech}", context), caption, columns, rows, is_matrix=True
    )


def _calibration_sheet(experiment: Experiment, calibration: Calibration) -> Sheet:
    table, title, family, alarms = calibration
    rows = []
    for test, unit, pairs, before, after, identical in alarms:
        texts = [f"{pairs:,}", f"{before} ({number(100 * before / pairs, 1)} %)", after, identical]
        label = _TESTS[test].format(unit=unit, factors=factors_of(family.paired, unit))
        rows.append(SheetRow(label, [SheetCell(str(text)) for text in texts]))
    measure = measure_in_words(experiment, table.measure, family.members)
    caption = (
        f"How many pairs of {counted(len(family.members), 'twin')}, with "
        f"{counted(family.paired.replicas, 'replica')} each, a test calls different in {measure}. "
        f"A sound test calls about {100 * LEVEL:g} % different, and seldom any after Holm's "
        "correction. Pairs share systems, so the share is noisy. No test can fail on identical "
        "pairs, which made the same errors."
    )
    columns = ["Pairs", f"p < {LEVEL:g}", "After Holm", "Identical"]
    return Sheet(title, caption, columns, rows, table.footnotes)
