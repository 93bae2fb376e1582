"""Tables of paired tests.

A pair's p is always its own, as its interval is, so the two agree and are the same in every table.
Only the verdict allows for the number of comparisons.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations

from babblebench.report.captions import (
    counted,
    equivalence_note,
    factors_of,
    material,
    measure_in_words,
    measure_name,
    test_notes,
    wilcoxon_note,
)
from babblebench.report.sheet import (
    INTERVAL,
    TONES,
    Column,
    Sheet,
    SheetCell,
    SheetRow,
    as_printed,
    cells,
    number,
)
from babblebench.scoring.calibration import CROSSED, SINGLE, SUMMED, Calibration
from babblebench.scoring.comparison import Comparison
from babblebench.scoring.experiment import Experiment, Family
from babblebench.scoring.scales import SIGNAL_MEASURES, decimals_of
from babblebench.scoring.selection import titled
from babblebench.scoring.significance import LEVEL, format_p
from babblebench.scoring.standings import CleanSpeech, PairMatrix

TEST_COLUMNS = (Column("Difference"), *INTERVAL, Column("p"), Column("Verdict"))
_CORRECTED = "§"
_TESTS = {
    CROSSED: "Crossed over {factors}",
    SUMMED: "Wilcoxon over {unit}s, on summed errors",
    SINGLE: "Wilcoxon over {unit}s, on each single training",
}


def p_value(p: float) -> str:
    return "< 0.001" if p < 0.001 else format_p(p).removeprefix("p = ")


def is_lost_to_correction(pair: Comparison) -> bool:
    return pair.test.p < LEVEL <= pair.test.p_adjusted


def verdict_cell(pair: Comparison, system: int) -> SheetCell:
    outcome = pair.outcome(system)
    return SheetCell(
        f"{outcome} {_CORRECTED * is_lost_to_correction(pair)}".strip(), TONES[outcome]
    )


def correction_legend(pairs: Iterable[Comparison]) -> list[str]:
    if not any(map(is_lost_to_correction, pairs)):
        return []
    return [
        f"{_CORRECTED} Significant alone, but not after allowing for the number of comparisons."
    ]


def test_cells(pair: Comparison, decimals: int) -> list[SheetCell]:
    """For TEST_COLUMNS."""
    figures = (
        number(x, decimals, sign=True) for x in (pair.difference, pair.test.low, pair.test.high)
    )
    return [*cells(*figures, p_value(pair.test.p)), verdict_cell(pair, pair.a)]


def pair_sheets(experiment: Experiment, matrix: PairMatrix) -> Iterator[Sheet]:
    """The verdicts; and, where the crossed test gives them, Wilcoxon's test beside it."""
    table, title, family, found, shown = matrix
    numbers, lines = list(found), list(found.values())
    pairs = [family.between(a, b) for a, b in combinations(shown, 2)]
    names = [f"{lines[pair.a].label} against {lines[pair.b].label}" for pair in pairs]
    printed = [
        as_printed(own[numbers[pair.b] - 1], table.shown_decimals)
        if (own := lines[pair.a].heading.printed)
        else ""
        for pair in pairs
    ]
    footnotes = list(table.footnotes)
    if len(shown) < len(found):
        footnotes.append(f"The baseline and the best of {len(found)}: see significance.csv.")

    def rows(figures: Sequence[list[SheetCell]], *, with_paper: bool) -> list[SheetRow]:
        each = zip(names, figures, printed, strict=True)
        return [SheetRow(name, own + cells(paper) * with_paper) for name, own, paper in each]

    def by_ranks(pair: Comparison) -> list[SheetCell]:
        winner = pair.winner_by(pair.wilcoxon)
        return cells(p_value(pair.wilcoxon.p), "neither" if winner is None else lines[winner].label)

    measure = measure_in_words(experiment, table.measure, family.members)
    unit = "" if table.measure in SIGNAL_MEASURES else ", in points"
    is_crossed, paper = family.paired.is_crossed, [Column("In the paper")] * any(printed)
    with_paper = bool(paper) and not is_crossed  # A paper's tests are Wilcoxon's.
    yield Sheet(
        title,
        f"The first system's {measure} less the second's{unit}. The verdict is on the first.",
        [*TEST_COLUMNS, *paper * with_paper],
        rows([test_cells(p, decimals_of(p.measure)) for p in pairs], with_paper=with_paper),
        [*test_notes(experiment, family), equivalence_note(experiment, table.measure)],
        footnotes,
        correction_legend(pairs),
        is_detail=table.kind != "significance",
    )
    if is_crossed:
        yield Sheet(
            f"{title}: Wilcoxon's test".replace("?:", "?"),
            "The test that papers report. It overlooks the luck of training and of the noises, so "
            "its p differs from ours, and it decides nothing here.",
            [Column("Wilcoxon's p"), Column("Better"), *paper],
            rows(list(map(by_ranks, pairs)), with_paper=bool(paper)),
            [wilcoxon_note(family)],
            footnotes,
            is_detail=not paper,
        )


def baseline_sheet(
    experiment: Experiment, title: str, family: Family, baseline: int, names: Sequence[str]
) -> Sheet:
    """Of a family that has each member against the baseline."""
    measure, decimals = family.measure, decimals_of(family.measure)
    rows = [
        SheetRow(
            name,
            cells(number(family.paired.rates[at], decimals))
            + (
                cells("", "", "", "", "baseline")
                if at == baseline
                else test_cells(family.between(at, baseline), decimals)
            ),
        )
        for at, name in enumerate(names)
    ]
    return Sheet(
        title,
        f"{measure_name(experiment, measure, family.members)}, and its difference from that of "
        f"{names[baseline]}.",
        [Column(experiment.abbreviation(measure, family.members[0].systems)), *TEST_COLUMNS],
        rows,
        [
            material(experiment, family.members),
            *test_notes(experiment, family),
            equivalence_note(experiment, measure),
        ],
        legend=correction_legend(family.comparisons.values()),
        is_detail=True,
    )


def clean_sheet(experiment: Experiment, clean: CleanSpeech) -> Sheet:
    context, family, baseline = clean
    title, names = f"On {experiment.unmixed_speech}", [each.title for each in family.members]
    return baseline_sheet(experiment, titled(title, context), family, baseline, names)


def calibration_sheet(experiment: Experiment, calibration: Calibration) -> Sheet:
    table, title, family, alarms = calibration
    rows = [
        SheetRow(
            _TESTS[test].format(unit=unit, factors=factors_of(family.paired, unit)),
            cells(*(f"{count:,}" for count in counts)),
        )
        for test, unit, *counts in alarms
    ]
    measure = measure_in_words(experiment, table.measure, family.members)
    caption = (
        f"How many pairs of {counted(len(family.members), 'twin')}, with "
        f"{counted(family.paired.replicas, 'replica')} each, a test calls different in {measure}. "
        f"A sound test calls about {100 * LEVEL:g} % different, and seldom any after Holm's "
        "correction. Pairs share systems, so the share is noisy. No test can fail on identical "
        "pairs, which made the same errors."
    )
    columns = list(map(Column, ["Pairs", f"p < {LEVEL:g}", "After Holm", "Identical"]))
    return Sheet(title, caption, columns, rows, footnotes=table.footnotes)
