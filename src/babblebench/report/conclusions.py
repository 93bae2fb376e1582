"""The answer in a sentence, for a recipe that lists no claims."""

from babblebench.errors import some
from babblebench.report.captions import measure_name
from babblebench.report.experiment import Experiment
from babblebench.report.selection import titled
from babblebench.report.settings import Selection
from babblebench.report.sheet import number


def conclusions(experiment: Experiment) -> list[str]:
    """For each training and language: which system is best overall, and whether that is real."""
    return [_conclusion(experiment, context) for context in experiment.contexts]


def _conclusion(experiment: Experiment, context: Selection) -> str:
    entrants = experiment.find_all(context)
    contest = experiment.contest(entrants, "wer")
    best, *others = contest.paired.rates.argsort(kind="stable").tolist()
    measure = measure_name(experiment, "wer", entrants).removesuffix(", %").lower()
    lead = f"{titled('Overall', context)}: {entrants[best].name} has"
    rate = f"{number(contest.paired.rates[best], 1)} %"
    if not others:
        return f"{lead} a {measure} of {rate}. Add a front-end to compare it with."
    close = [entrants[at].name for at in others if contest.between(best, at).winner is None]
    if close:
        outcome = f"but is not significantly better than {some(close)}"
    else:
        rest = entrants[others[0]].name if len(others) == 1 else f"all {len(others)} others"
        outcome = f"and is significantly better than {rest}"
    return f"{lead} the lowest {measure}, {rate}, {outcome}."
