"""Which system is best, in three sentences; what that holds for; and how to read a verdict."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from babblebench.kaldi.utterance import CLEAN
from babblebench.report.captions import all_or_count, counted, measure_in_words
from babblebench.report.findings import Answer
from babblebench.report.pairs import is_lost_to_correction
from babblebench.report.sheet import number, span
from babblebench.scoring.claims import Conclusion, JudgedClaim
from babblebench.scoring.comparison import Comparison, listed
from babblebench.scoring.experiment import Evaluation, Experiment
from babblebench.scoring.selection import titled
from babblebench.scoring.settings import Selection
from babblebench.scoring.significance import FEWEST_REPLICAS, LEVEL
from babblebench.scoring.trial_errors import NO_RECORDING

_NAMED = 3
_VARIES = {
    "replicas": "replica",
    "speakers": "speaker",
    "noises": "noise",
    "utterances": "utterance",
}
_READING = (
    "A system is better or worse than another if the difference is significant, equivalent if it "
    "is shown to be too small to matter, or else inconclusive. Intervals and p-values are each "
    "pair's own. Verdicts also allow for the number of comparisons, by Holm's correction; the "
    "corrected p-values are in significance.csv and claims.csv."
)


def conclusion_answer(experiment: Experiment, conclusion: Conclusion) -> Answer:
    context, family, best, _ = conclusion
    leader, rate = family.members[best].title, f"{number(family.paired.rates[best], 1)} %"
    measure = measure_in_words(experiment, "wer", family.members)
    lead = f"{in_context(context, leader)} has"
    low, high = family.paired.interval(best)
    rate += f" (95 % interval {span(low, high, 1)})" if low < high else ""
    if len(family.members) == 1:
        rival = "front-end" if family.members[0].systems[0].labels["frontend"] else "recogniser"
        text = f"{lead} a {measure} of {rate}. Add a {rival} to compare it with."
    else:
        rest = _against_the_baseline(experiment, conclusion), _against_the_rest(conclusion)
        text = " ".join([f"{lead} the lowest {measure}, {rate}.", *rest])
    return Answer(text, picture=titled("Overall", context))


def in_context(context: Selection, subject: str) -> str:
    """The start of a sentence: `With clean training, mfcc`."""
    given = (f"{v} training" if k == "training" else f"the {k} {v}" for k, (v,) in context.items())
    return f"With {listed(*given)}, {subject}" if context else subject


def _against_the_baseline(experiment: Experiment, conclusion: Conclusion) -> str:
    """Or against the runner-up, if the baseline leads."""
    _, family, best, _ = conclusion
    rival, role = experiment.baseline_among(family.members), "the baseline"
    if rival is None or rival == best:
        order = family.paired.rates.argsort(kind="stable").tolist()
        rival, role = next(at for at in order if at != best), "the next best"
    name = f"{role}, {family.members[rival].title}"
    if not (gain := family.gain(best, rival)) > 0:
        return f"So has {name}."
    rate = number(family.paired.rates[rival], 1)
    return (
        f"That is {number(gain, 0 if gain >= 10 else 1)} % fewer errors than {name}, at {rate} %."
    )


def _against_the_rest(conclusion: Conclusion) -> str:
    _, family, _, unbeaten = conclusion
    others = len(family.members) - 1
    if not unbeaten:
        several = "both others" if others == 2 else f"all {others} others"
        return f"It is significantly better{f' than {several}' * (others > 1)}."

    beaten = others - len(unbeaten)

    def named(places: Sequence[int]) -> str:
        names = [family.members[at].title for at in places]
        return (
            listed(*names)
            if len(names) <= _NAMED
            else f"{len(names)} {'of them' if beaten else 'others'}"
        )

    same = [at for at, pair in unbeaten.items() if pair.outcome() == "equivalent"]
    unsure = [at for at in unbeaten if at not in same]
    clauses = (
        f"is significantly better than {beaten} of the {others} others" if beaten else "",
        f"is equivalent to {named(same)}" if same else "",
        f"cannot be told from {named(unsure)}" if unsure else "",
    )
    if not unsure:
        return f"It {listed(*clauses)}."
    pair, farthest = unbeaten[unsure[-1]], family.members[unsure[-1]].title
    whose = f" over {farthest}" if len(unsure) > 1 or same else ""
    lead = (
        f"{'even ' * (len(unsure) > 1)}its lead of {number(abs(pair.difference), 1)} points{whose}"
    )
    return f"It {listed(*clauses)}: {lead} {_why_unsure(pair)}."


def _why_unsure(pair: Comparison) -> str:
    more = pair.advice[0].lower() + pair.advice[1:].removesuffix(".")
    if not pair.could_be_significant:
        return f"rests on too few {pair.test.unit}s for any lead to be significant"
    if pair.test.p_adjusted < LEVEL:
        return f"is not borne out by most {pair.test.unit}s"
    if is_lost_to_correction(pair):
        return f"could be luck among {counted(pair.family_size, 'comparison')}; {more}"
    return f"varies too much from {_VARIES[pair.limited_by]} to {_VARIES[pair.limited_by]}; {more}"


def how_to_read(experiment: Experiment, claims: Sequence[JudgedClaim]) -> Iterator[str]:
    """Call it once every table has been made."""
    if len(experiment.systems) > 1:
        yield _READING
    tests = defaultdict[tuple[frozenset[Evaluation], str], list[tuple[Comparison, object]]](list)
    for members, measure, _, comparisons in experiment.families.values():
        for pair in comparisons.values():
            winner = None if pair.winner is None else members[pair.winner]
            sides = frozenset([members[pair.a], members[pair.b]])
            tests[sides, measure].append((pair, winner or pair.outcome()))
    for judged in claims:
        if judged.sides and (own := judged.as_judged):
            winner = None if own.winner is None else judged.sides[own.winner]
            tests[frozenset(judged.sides), own.measure].append((own, winner or own.outcome()))

    def pairs(found: Sequence[frozenset[Evaluation]]) -> str:
        names = sorted({" against ".join(sorted(each.title for each in own)) for own in found})
        return names[0] if len(names) == 1 else f"{len(names)} pairs, such as {names[0]}"

    if retested := [k for (k, _), own in tests.items() if len({p.test.unit for p, _ in own}) > 1]:
        yield (
            f"There are two p-values for {pairs(retested)}, since one table or claim pairs "
            "utterances and another speakers."
        )
    if rejudged := [k for (k, _), own in tests.items() if len({found for _, found in own}) > 1]:
        yield (
            f"The verdict on {pairs(rejudged)} is not the same everywhere, since the answer, each "
            "table and the claims allow for their own number of comparisons, and set the margin by "
            "their own baseline."
        )


def scope(experiment: Experiment) -> str:
    return f"{_scope_of_training(experiment)} {_scope_of_noise(experiment)}".strip()


def _scope_of_noise(experiment: Experiment) -> str:
    trials, deal = experiment.counts.trials, experiment.counts.deal
    named = set(trials["noise"][(deal.recordings == NO_RECORDING).any(axis=0)]) - {CLEAN}
    fixed = all_or_count(sorted(named.union(() if experiment.noises else deal.names)))
    if not experiment.noises:
        return fixed and (
            f"Verdicts hold for these recordings of noise, and may not for others: {fixed}. "
            "`noise: bank` tests the luck of the noise too."
        )
    drawn = f"The {experiment.noises} noise recordings are taken as a sample of others like them."
    return f"{drawn} Verdicts in {fixed} hold for those recordings only." if fixed else drawn


def _scope_of_training(experiment: Experiment) -> str:
    if not experiment.trains:
        drawn = " Replicas are draws of the noise." if experiment.replicas > 1 else ""
        over = "speakers like these" if experiment.unit() == "speaker" else "these speakers"
        return (
            f"Nothing was trained here, so verdicts are about these very models, on {over}.{drawn}"
        )
    if experiment.replicas > 1:
        return "Replicas share most of their speech, so verdicts are about this training corpus."
    return (
        "These verdicts hold for this one training only: with another, they may change. Set "
        f"`replicas: {FEWEST_REPLICAS}` in the recipe to test the luck of training too."
    )
