"""Whether a front-end's gain survives another recogniser, in words and as a table."""

import math
from collections.abc import Sequence
from itertools import groupby

from babblebench.report.captions import counted, factors_of, fixed_noise_note, material
from babblebench.report.findings import Answer
from babblebench.report.pairs import p_value
from babblebench.report.sheet import INTERVAL, Column, Sheet, SheetRow, cells, number, span
from babblebench.scoring.comparison import listed
from babblebench.scoring.experiment import Experiment
from babblebench.scoring.gains import FEWEST_ERRORS, Gain, Gains
from babblebench.scoring.selection import titled

_MOST_IN_WORDS = 6


def gain_answer(experiment: Experiment, found: Gains) -> Answer:
    rows = [list(own) for _, own in groupby(found.gains, key=lambda gain: gain.frontend)]
    points = [_in_words(experiment, own) for own in rows[:_MOST_IN_WORDS]]
    if len(rows) > _MOST_IN_WORDS:
        points.append(f"The other {len(rows) - _MOST_IN_WORDS} are in the table of gains.")
    baseline = experiment.title_of(experiment.baseline)
    lead = f"The share of {baseline}'s errors that each front-end removes"
    return Answer(f"{titled(lead, found.context)}, with its 95 % interval:", points)


def _in_words(experiment: Experiment, gains: Sequence[Gain]) -> str:
    def amount(gain: Gain) -> str:
        if not math.isfinite(gain.percent.low):
            return f"too few errors to tell with {gain.recogniser}"
        percent, low, high = gain.percent
        return f"{number(percent, 0)} % with {gain.recogniser} ({span(low, high, 0)})"

    def verdict(gain: Gain) -> str:
        if gain.verdict == "inconclusive":
            return f" Too noisy to tell whether {gain.recogniser} changes the gain."
        return f" The gain is {gain.verdict} with {gain.recogniser}."

    verdicts = "".join(verdict(gain) for gain in gains if gain.change)
    return f"{experiment.title_of(gains[0].frontend)}: {listed(*map(amount, gains))}.{verdicts}"


def gain_sheet(experiment: Experiment, found: Gains) -> Sheet:
    def row(gain: Gain) -> SheetRow:
        figures = (number(each, 1) for each in (gain.baseline_rate, gain.rate, *gain.percent))
        change = gain.verdict, p_value(gain.p_adjusted) if gain.change else ""
        label = f"{experiment.title_of(gain.frontend)} + {gain.recogniser}"
        return SheetRow(label, cells(*figures, *change))

    wer = experiment.abbreviation("wer", [each.systems[0] for each in found.members])
    columns = [Column("baseline", wer), Column("own", wer), Column("Gain, %"), *INTERVAL]
    columns += [Column(label, "Change of the gain") for label in ("verdict", "corrected p")]
    tests = sum(bool(gain.change) for gain in found.gains)
    return Sheet(
        titled("Each front-end's gain under each recogniser", found.context),
        f"The gain is the share of the errors of {experiment.title_of(experiment.baseline)} that a "
        "front-end removes, with the same recogniser. A change is from its first row.",
        columns,
        list(map(row, found.gains)),
        [
            material(experiment, found.members),
            f"A change of a gain is tested over {factors_of(found.paired, found.paired.unit)}, "
            f"with Holm's correction for {counted(tests, 'test')}. A system with under "
            f"{FEWEST_ERRORS} errors gives no test.",
            fixed_noise_note(experiment, found.members),
        ],
    )
