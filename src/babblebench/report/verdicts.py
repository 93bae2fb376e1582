"""The answer in words: each claim's verdict and evidence, or which system is best."""

from collections.abc import Sequence
from typing import NamedTuple

from babblebench.errors import some
from babblebench.report.captions import measure_name
from babblebench.report.sheet import Sheet, SheetCell, SheetRow, number, span
from babblebench.scoring.claims import HOLDS, UNDECIDED, UNTESTED, Conclusion, JudgedClaim
from babblebench.scoring.experiment import Experiment
from babblebench.scoring.selection import titled
from babblebench.scoring.significance import LEVEL, format_p

METHOD = (
    f"Wilcoxon signed-rank test at the {100 * LEVEL:g} % level, with Holm's correction over the "
    "claims of a gain. The difference is in points, with its 95 % bootstrap interval. A claim of "
    "no difference holds if the uncorrected test finds none: its interval says how large a "
    "difference could have been missed."
)


class WordedClaim(NamedTuple):
    text: str
    cell: SheetCell
    effect: str
    evidence: str


def word_claim(judged: JudgedClaim) -> WordedClaim:
    outcome, test = judged.outcome, judged.test
    is_open = outcome in {UNDECIDED, UNTESTED}
    cell = SheetCell(outcome, "" if is_open else "good" if outcome == HOLDS else "bad")
    if test is None:
        return WordedClaim(judged.text, cell, "", f"In this run {judged.obstacle}.")
    interval = span(test.low, test.high, 1, sign=True)
    effect = f"{number(test.difference, 1, sign=True)} ({interval})"
    evidence = (
        f"{judged.claim.measure.upper()} {number(test.rate_a, 1)} ({judged.system}) against "
        f"{number(test.rate_b, 1)} ({judged.against}); difference {effect}, "
        f"{format_p(test.p_adjusted)}, n = {test.n:,} {judged.pairing}s."
    )
    return WordedClaim(judged.text, cell, effect, evidence)


def claim_sheet(claims: Sequence[WordedClaim]) -> Sheet:
    rows = [SheetRow(claim.text, [claim.cell, SheetCell(claim.evidence)]) for claim in claims]
    return Sheet("Claims", METHOD, ["Verdict", "Evidence"], rows, is_prose=True)


def word_conclusion(experiment: Experiment, conclusion: Conclusion) -> str:
    context, family, best, unbeaten = conclusion
    names = [member.name for member in family.members]
    measure = measure_name(experiment, "wer", family.members).removesuffix(", %").lower()
    lead = f"{titled('Overall', context)}: {names[best]} has"
    rate = f"{number(family.paired.rates[best], 1)} %"
    if len(names) == 1:
        return f"{lead} a {measure} of {rate}. Add a front-end to compare it with."
    if unbeaten:
        outcome = f"but is not significantly better than {some([names[at] for at in unbeaten])}"
    else:
        rest = names[1 - best] if len(names) == 2 else f"all {len(names) - 1} others"
        outcome = f"and is significantly better than {rest}"
    return f"{lead} the lowest {measure}, {rate}, {outcome}."
