"""The tables of tests: all pairs, clean speech and calibration."""

import math
from collections.abc import Callable, Iterator

from babblebench.report.captions import (
    OUTCOMES,
    counted,
    material,
    measure_name,
    test_note,
    wilcoxon_note,
)
from babblebench.report.sheet import (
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
from babblebench.scoring.experiment import Experiment
from babblebench.scoring.pivot import MeanAndSpread
from babblebench.scoring.selection import titled
from babblebench.scoring.significance import LEVEL, format_p
from babblebench.scoring.standings import CleanSpeech, PairMatrix

_TESTS = {
    CROSSED: "Crossed over replicas and {}s",
    SUMMED: "Wilcoxon over {}s, on summed errors",
    SINGLE: "Wilcoxon over {}s, on each single training",
}
_REACH = (
    "An inconclusive test gives the difference in points that it would have found four times in "
    "five, and what it needs more of."
)


def matrix_sheets(experiment: Experiment, matrix: PairMatrix) -> Iterator[Sheet]:
    """The verdicts; and, where the crossed test gives them, Wilcoxon's test beside it."""
    table, title, family, found, shown = matrix
    numbers, labels = list(found), [row.label for row in found.values()]
    measure = measure_name(experiment, table.measure, family.members).removesuffix(", %")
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
                    as_printed(printed[numbers[b] - 1], table.decimals)
                    for b in shown[1:]
                    if paper and (printed := found[numbers[a]].heading.printed)
                ],
            )
            for a in shown[:-1]
        ]
        caption = f"The system with the lower {measure.lower()}. {note}"
        columns = [labels[b] for b in shown[1:]]
        return Sheet(title, caption, columns, rows, footnotes, is_matrix=True)

    is_crossed = family.paired.replicas > 1
    note = f"{test_note(family)} {OUTCOMES.format(experiment.margin * 100)} {_REACH}"
    yield sheet(title, note, verdict, not is_crossed)
    if is_crossed:  # A paper's figures are Wilcoxon's, so they stand beside these.
        note = f"{wilcoxon_note(family)} It decides nothing here. n.s. is not significant."
        yield sheet(f"{title}: Wilcoxon's test".replace("?:", "?"), note, by_ranks, True)


def _reach(pair: Comparison) -> str:
    if pair.outcome() != "inconclusive":
        return ""
    seen = f"would find {number(pair.detectable, 1)}; " if math.isfinite(pair.detectable) else ""
    return f"{seen}needs more {pair.limited_by}"


def clean_sheet(experiment: Experiment, clean: CleanSpeech) -> Sheet:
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
        f"{test_note(family)}"
    )
    columns = ["Clean", "Lost", "95 % interval", "Verdict"]
    return Sheet(titled("On clean speech", context), caption, columns, rows, is_matrix=True)


def calibration_sheet(experiment: Experiment, calibration: Calibration) -> Sheet:
    table, title, family, alarms = calibration
    rows = []
    for test, unit, pairs, before, after, identical in alarms:
        texts = [f"{pairs:,}", f"{before} ({number(100 * before / pairs, 1)} %)", after, identical]
        rows.append(SheetRow(_TESTS[test].format(unit), [SheetCell(str(text)) for text in texts]))
    measure = measure_name(experiment, table.measure, family.members).removesuffix(", %").lower()
    caption = (
        f"How many pairs of {counted(len(family.members), 'twin')}, with "
        f"{counted(family.paired.replicas, 'replica')} each, a test calls different in {measure}. "
        f"A sound test calls about {100 * LEVEL:g} % different, and seldom any after Holm's "
        "correction. Pairs share systems, so the share is noisy. No test can fail on identical "
        "pairs, which made the same errors."
    )
    columns = ["Pairs", f"p < {LEVEL:g}", "After Holm", "Identical"]
    return Sheet(title, caption, columns, rows, table.footnotes)
