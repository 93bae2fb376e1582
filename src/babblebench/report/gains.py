"""Whether a front-end's gain survives another recogniser, in words and as a table."""

from collections.abc import Sequence
from itertools import groupby

from babblebench.report.captions import factors_of, fixed_noise_note, material
from babblebench.report.findings import Answer
from babblebench.report.sheet import EMPTY, Sheet, SheetCell, SheetRow, number, span
from babblebench.scoring.comparison import listed
from babblebench.scoring.experiment import Experiment
from babblebench.scoring.gains import FEWEST_ERRORS, Gain, Gains
from babblebench.scoring.selection import titled
from babblebench.scoring.significance import format_p

_MOST_IN_WORDS = 6


def gain_answer(experiment: Experiment, found: Gains) -> Answer:
    rows = [list(own) for _, own in groupby(found.gains, key=lambda gain: gain.frontend)]
    points = [_in_words(own) for own in rows[:_MOST_IN_WORDS]]
    if len(rows) > _MOST_IN_WORDS:
        points.append(f"The other {len(rows) - _MOST_IN_WORDS} are in the table of gains.")
    lead = f"The share of {experiment.baseline}'s errors that each front-end removes"
    return Answer(f"{titled(lead, found.context)}, with its 95 % interval:", points)


def _in_words(gains: Sequence[Gain]) -> str:
    def amount(gain: Gain) -> str:
        if not gain.log_ratio:
            return f"too few errors to tell with {gain.recogniser}"
        percent, low, high = gain.percent
        return f"{number(percent, 0)} % with {gain.recogniser} ({span(low, high, 0)})"

    def verdict(gain: Gain) -> str:
        p = format_p(gain.p_adjusted)
        if gain.verdict == "inconclusive":
            return f" Too noisy to tell whether {gain.recogniser} changes the gain ({p})."
        return f" The gain is {gain.verdict} with {gain.recogniser} ({p})."

    verdicts = "".join(verdict(gain) for gain in gains if gain.change)
    return f"{gains[0].frontend}: {listed(*map(amount, gains))}.{verdicts}"


def gain_sheet(experiment: Experiment, found: Gains) -> Sheet:
    def row(gain: Gain) -> SheetRow:
        percent, low, high = gain.percent
        texts = [
            *(number(each, 1) for each in (gain.baseline_rate, gain.rate, percent)),
            span(low, high, 1) if gain.log_ratio else EMPTY,
            gain.verdict,
            format_p(gain.p_adjusted)[2:].lstrip("= ") if gain.change else "",
        ]
        return SheetRow(f"{gain.frontend} + {gain.recogniser}", list(map(SheetCell, texts)))

    wer = experiment.abbreviation("wer", [each.systems[0] for each in found.members])
    columns = [f"{wer} of {experiment.baseline}", wer, "Gain, %", "95 % interval", "Change", "p"]
    tests = sum(bool(gain.change) for gain in found.gains)
    sentences = (
        f"The gain is the share of {experiment.baseline}'s errors that a front-end removes, with "
        "the same recogniser. Below 0, it adds errors. A change is from its first row.",
        material(experiment, found.members, spread=False),
        f"Intervals and tests are over {factors_of(found.paired, found.paired.unit)}.",
        f"Each p has Holm's correction for {tests} tests." if tests > 1 else "",
        fixed_noise_note(experiment, found.members),
        f"A system with under {FEWEST_ERRORS} errors gives no gain."
        * (not all(gain.log_ratio for gain in found.gains)),
    )
    title = titled("Each front-end's gain under each recogniser", found.context)
    return Sheet(title, " ".join(filter(None, sentences)), columns, list(map(row, found.gains)))
