"""What a table says of its own measure, unit and n."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from babblebench.kaldi.utterance import CLEAN
from babblebench.scoring.comparison import listed
from babblebench.scoring.experiment import Evaluation, Experiment, Family
from babblebench.scoring.paired import Paired
from babblebench.scoring.pivot import Pivot
from babblebench.scoring.scales import SIGNAL_MEASURES, margin_of
from babblebench.scoring.selection import EDIT_MEASURES, ERROR_MEASURES, RELATIVE_MEASURES, distinct
from babblebench.scoring.significance import LEVEL
from babblebench.scoring.trials import TrialSubset, is_number

MOST_NAMED = 12
_MEASURES = {
    "wer": "{Word} error rate, %",
    "ler": "Letter error rate, %",
    "accuracy": "{Word} accuracy, %",
    **dict.fromkeys(EDIT_MEASURES, "Errors of each kind, % of the {word}s said"),
    "wer-gain": "Relative reduction of {word} errors, %",
    "ler-gain": "Relative reduction of letter errors, %",
    "wer-share": "Share of the oracle's reduction of {word} errors, %",
    "ler-share": "Share of the oracle's reduction of letter errors, %",
    "stoi": "Mean STOI",
    "si_sdr": "Mean SI-SDR, dB",
}


def measure_name(experiment: Experiment, measure: str, shown: Iterable[Evaluation]) -> str:
    word = experiment.token(system for each in shown for system in each.systems)
    return _MEASURES[measure].format(word=word, Word=word.capitalize())


def measure_in_words(experiment: Experiment, measure: str, shown: Iterable[Evaluation]) -> str:
    """As it stands within a sentence."""
    name = measure_name(experiment, measure, shown).removesuffix(", %").lower()
    return SIGNAL_MEASURES.get(measure, name)


def margin_in_words(experiment: Experiment, measure: str, reference: str) -> str:
    share = f"{100 * experiment.margin:g} %"
    if measure == "si_sdr":
        return f"{margin_of(measure, experiment.margin, 0):.2g} dB, or {share} more distortion"
    lack = "1 - STOI" if measure == "stoi" else "the errors"
    return f"{share} of {lack} of {reference}"


def equivalence_note(experiment: Experiment, measure: str) -> str:
    margin = margin_in_words(experiment, measure, "the baseline, or else of the first")
    return (
        f"Two systems are equivalent if the 90 % interval of their difference lies within {margin}."
    )


def gain_in_words(measure: str) -> str:
    return "the difference" if measure in SIGNAL_MEASURES else "the relative reduction of errors"


def pivot_caption(experiment: Experiment, pivot: Pivot, half: str) -> str:
    """``half`` is that of `ler-wer` which is shown."""
    sources = ((half if m == "ler-wer" else m, shown) for m, shown in pivot.sources.items())
    return " ".join(distinct(_explain(experiment, pivot, *each) for each in sources))


def _explain(
    experiment: Experiment, pivot: Pivot, measure: str, shown: Sequence[Evaluation]
) -> str:
    if measure in SIGNAL_MEASURES:
        has_clean = any((each.subset.trials["noise"] == CLEAN).any() for each in shown)
        gap = " It is infinite for untouched clean speech." * (has_clean and measure == "si_sdr")
        return f"{measure_name(experiment, measure, shown)}; higher is better.{gap}"
    if measure in ERROR_MEASURES:
        is_gain = measure in RELATIVE_MEASURES and pivot.references
        against = f", against {' or '.join(pivot.references)}" if is_gain else ""
        return f"{measure_name(experiment, measure, shown)}{against}."
    analysis = experiment.analyses[measure.partition(".")[0]]
    if analysis.is_per_speaker:
        token = experiment.token(system for each in shown for system in each.systems)
        return f"Each speaker's {token} error rate against that speaker's segmental SNR."
    return f"The {analysis.kind} analysis of {analysis.data}."


def material(experiment: Experiment, shown: Sequence[Evaluation]) -> str:
    """How much speech the figures rest on, and how those over several conditions are averaged."""
    subsets = list(dict.fromkeys(each.subset for each in shown))
    spoken, sources, speakers = experiment.counts.spoken, set[str](), set[str]()
    for subset in subsets:
        own = spoken[spoken.index.isin(subset.rows)]
        sources.update(own["source"].unique())
        speakers.update(own["speaker"].unique())
    size = f"n = {counted(len(sources), 'utterance')} of {counted(len(speakers), 'speaker')}"
    noises = {noise for subset in subsets for noise in subset.noises}
    size += f", in {counted(len(noises), 'noise recording')}." if noises else "."
    if experiment.replicas > 1 and not all(_is_heard_alike(experiment, each) for each in shown):
        size += f" Means of {experiment.replicas} replicas."
    averages = [subset for subset in subsets if len(subset.shares) > 1]
    return f"{size} {_averaging(experiment, averages)}" if averages else size


def _is_heard_alike(experiment: Experiment, each: Evaluation) -> bool:
    """Whether it is audio, and the same in every replica."""
    if each.systems[0] not in experiment.signals.values:
        return False
    ratios = np.nan_to_num(
        experiment.signals.values[each.systems[0]]["si_sdr"][:, each.subset.rows]
    )
    return bool((ratios == ratios[0]).all())


def _averaging(experiment: Experiment, subsets: Sequence[TrialSubset]) -> str:
    rules = []
    if ranges := distinct(filter(None, map(_snr_range, subsets))):
        rules.append(f"over {' or '.join(ranges)}")
    weights, widest = experiment.trials.weights, max((p.sets for p in subsets), key=len)
    if len(widest) > 1 and widest <= weights.keys():
        total = sum(weights[name] for name in widest)
        terms = (f"{weights[name] / total:.2g} {name}" for name in weights if name in widest)
        rules.append(f"with sets weighted {' + '.join(terms)}")
    return " ".join(["Averages are means of the conditions' rates", *rules]) + "."


def _snr_range(subset: TrialSubset) -> str:
    if subset.trials.groupby("set")["snr"].nunique().max() < 2:
        return ""
    snrs = [float(snr) for snr in subset.trials["snr"].unique() if is_number(snr)]
    return f"{max(snrs):g} to {min(snrs):g} dB" if len(snrs) > 1 else ""


def test_notes(experiment: Experiment, family: Family) -> list[str]:
    """Of the test that decides."""
    if not family.comparisons:
        return []
    pair = max(family.comparisons.values(), key=lambda each: each.noises)
    note = wilcoxon_note(family)
    if pair.crossed:
        alone = ", so for these speakers alone" if pair.test.unit == "utterance" else ""
        note = (
            f"Test crossed over {pair.factors}{alone}, at the {100 * LEVEL:g} % level, with "
            f"{_correction(family)}."
        )
    return [note, fixed_noise_note(experiment, family.members)]


def factors_of(design: Paired, unit: str) -> str:
    """Such as `replicas, speakers and noises`."""
    replicas = "replicas" if design.replicas > 1 else ""
    return listed(replicas, f"{unit}s", "noises" if design.noises else "")


def fixed_noise_note(experiment: Experiment, shown: Iterable[Evaluation]) -> str:
    if not (names := experiment.fixed_noises(shown)):
        return ""
    these = "these recordings" if len(names) > 1 else "this recording"
    return f"It holds for {these} of noise, and may not for others: {all_or_count(names)}."


def wilcoxon_note(family: Family) -> str:
    test = next(iter(family.comparisons.values())).wilcoxon
    unit = "source utterance" if test.unit == "utterance" else "speaker"
    summed = " on errors summed over replicas," if family.paired.replicas > 1 else ""
    return (
        f"Wilcoxon signed-rank test{summed} at the {100 * LEVEL:g} % level, with "
        f"{_correction(family)}; one pair is one {unit}, n = {test.n:,}. It covers the choice of "
        "test speech only."
    )


def _correction(family: Family) -> str:
    systems = len(family.members)
    fewest, most = (pick(p.family_size for p in family.comparisons.values()) for pick in (min, max))
    if most == 1:
        return "Holm's correction for 1 comparison"
    if fewest == math.comb(systems, 2):
        return f"Holm's correction for all {most:,} pairs"
    others = f", and for all {most:,} pairs in any other" if most > fewest else ""
    return f"Holm's correction for the {fewest} comparisons with the baseline{others}"


def all_or_count(names: Sequence[str]) -> str:
    return listed(*names) if len(names) <= MOST_NAMED else f"{len(names)} in all"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
