"""The answer in words: each claim's verdict and evidence, or which system is best."""

from collections.abc import Sequence
from typing import NamedTuple

from babblebench.errors import some
from babblebench.kaldi.utterance import CLEAN
from babblebench.report.captions import counted, fixed_noise_note, margin_in_words, measure_in_words
from babblebench.report.sheet import Sheet, SheetCell, SheetRow, Tone, number, span
from babblebench.scoring.claims import (
    FAILS,
    HOLDS,
    NOT_REPRODUCED,
    REVERSED,
    UNDECIDED,
    UNTESTED,
    Conclusion,
    JudgedClaim,
)
from babblebench.scoring.comparison import Comparison
from babblebench.scoring.experiment import Experiment
from babblebench.scoring.scales import SIGNAL_MEASURES, decimals_of
from babblebench.scoring.selection import titled
from babblebench.scoring.significance import FEWEST_REPLICAS, LEVEL, format_p
from babblebench.scoring.trial_errors import NO_RECORDING

_TONES: dict[str, Tone] = {HOLDS: "good", REVERSED: "bad", FAILS: "bad", NOT_REPRODUCED: "bad"}


class WordedClaim(NamedTuple):
    text: str
    cell: SheetCell
    effect: str
    evidence: str


def word_claim(experiment: Experiment, judged: JudgedClaim) -> WordedClaim:
    if (pair := judged.comparison) is None:
        return WordedClaim(judged.text, SheetCell(UNTESTED), "", f"In this run {judged.obstacle}.")
    verdict = pair.outcome() if judged.verdict == UNDECIDED else judged.verdict
    cell = SheetCell(verdict, _TONES.get(verdict, ""))
    test, (system, against), measure = pair.test, judged.names, judged.claim.measure
    if judged.sides:
        measure = experiment.abbreviation(measure, [s for e in judged.sides for s in e.systems])
    decimals = decimals_of(pair.measure) if judged.sides or abs(pair.rate_b) >= 100 else 3
    effect = _effect(pair, decimals)
    replicas = f"{pair.replicas} replicas by " if pair.replicas > 1 else ""
    noises = f" by {counted(pair.noises, 'noise recording')}" if pair.noises else ""
    sentences = [
        f"{measure} {number(pair.rate_a, decimals)} ({system}) against "
        f"{number(pair.rate_b, decimals)} ({against}); difference {effect}, "
        f"{format_p(test.p_adjusted)}, n = {replicas}{counted(test.n, test.unit)}{noises}.",
        pair.explanation if judged.sides else "By the jackknife over speakers.",
        *(
            f"With {label}: {other.outcome()}, {_effect(other, decimals)}."
            for label, other in judged.readings.items()
        ),
        fixed_noise_note(experiment, judged.sides),
    ]
    if pair.measure in SIGNAL_MEASURES:
        effect += f" in {measure}"
    return WordedClaim(judged.text, cell, effect, " ".join(filter(None, sentences)))


def _effect(pair: Comparison, decimals: int) -> str:
    interval = span(pair.test.low, pair.test.high, decimals, sign=True)
    return f"{number(pair.difference, decimals, sign=True)} ({interval})"


def claim_method(experiment: Experiment, claims: Sequence[JudgedClaim]) -> str:
    gains = sum(bool(each.comparison) and each.claim.expect == "better" for each in claims)
    pairs = [each.comparison for each in claims if each.comparison]
    test = "Wilcoxon signed-rank test, which covers the choice of test speech only,"
    if experiment.replicas > 1:
        test = "Test crossed over replicas and test speech"
    if any(pair.noises for pair in pairs):
        factors = "replicas, test speech" if experiment.replicas > 1 else "test speech"
        crossed = f"Test crossed over {factors} and noises"
        is_mixed = not all(pair.noises for pair in pairs)
        test = f"{crossed} in a bank, and otherwise: {test.rstrip(',')}," if is_mixed else crossed
    of_signals = "".join(
        f" For {name} higher is better, the difference is in {'dB' if key == 'si_sdr' else name}, "
        f"and the margin is {margin_in_words(experiment, key, 'the rival')}."
        for key, name in SIGNAL_MEASURES.items()
        if any(pair.measure == key for pair in pairs)
    )
    return (
        f"{test} at the {100 * LEVEL:g} % level, with Holm's correction for "
        f"{counted(gains, 'claim')} of a gain. The difference is in points, with its 95 % "
        "interval. A claim of no difference holds only if the two are equivalent: the uncorrected "
        f"test finds none, and the 90 % interval lies within {100 * experiment.margin:g} % of the "
        f"rival's errors.{of_signals}"
    )


def claim_sheet(claims: Sequence[WordedClaim], method: str) -> Sheet:
    rows = [SheetRow(claim.text, [claim.cell, SheetCell(claim.evidence)]) for claim in claims]
    return Sheet("Claims", method, ["Verdict", "Evidence"], rows, is_prose=True)


def word_conclusion(experiment: Experiment, conclusion: Conclusion) -> str:
    context, family, best, unbeaten = conclusion
    names = [member.name for member in family.members]
    measure = measure_in_words(experiment, "wer", family.members)
    lead = f"{titled('Overall', context)}: {names[best]} has"
    rate = f"{number(family.paired.rates[best], 1)} %"
    if len(names) == 1:
        rival = "front-end" if family.members[0].systems[0].labels["frontend"] else "recogniser"
        return f"{lead} a {measure} of {rate}. Add a {rival} to compare it with."
    lead += f" the lowest {measure}, {rate},"
    if not unbeaten:
        several = "both others" if len(names) == 3 else f"all {len(names) - 1} others"
        rest = names[1 - best] if len(names) == 2 else several
        return f"{lead} and is significantly better than {rest}."
    sentences = [
        f"{lead} but is not significantly better than {some([names[at] for at in unbeaten])}."
    ]
    if same := [names[at] for at, pair in unbeaten.items() if pair.outcome() == "equivalent"]:
        sentences.append(f"It is equivalent to {some(same)}.")
    if unsure := [at for at, pair in unbeaten.items() if pair.outcome() == "inconclusive"]:
        sentences.append(f"Against {names[unsure[0]]} the test is inconclusive.")
        sentences.append(unbeaten[unsure[0]].explanation)
    return " ".join(sentences)


def scope(experiment: Experiment) -> str:
    return f"{_scope_of_training(experiment)} {_scope_of_noise(experiment)}".strip()


def _scope_of_noise(experiment: Experiment) -> str:
    trials, deal = experiment.counts.trials, experiment.counts.deal
    named = set(trials["noise"][(deal.recordings == NO_RECORDING).any(axis=0)]) - {CLEAN}
    fixed = some(sorted(named.union(() if experiment.noises else deal.names)))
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
