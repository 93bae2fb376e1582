"""What a table says of its own measure, unit and n."""

from collections.abc import Iterable, Sequence

from babblebench.report.experiment import Contest, Experiment, Trialled
from babblebench.report.selection import distinct
from babblebench.report.speech import Portion, is_number
from babblebench.scoring.significance import LEVEL

_MEASURES = {
    "wer": "{Word} error rate, %",
    "ler": "Letter error rate, %",
    "accuracy": "{Word} accuracy, %",
    "ler-wer": "Letter error rate ({word} error rate), %",
    "wer-gain": "Relative reduction of {word} errors, %",
    "ler-gain": "Relative reduction of letter errors, %",
    "wer-share": "Share of the oracle's reduction of {word} errors, %",
    "ler-share": "Share of the oracle's reduction of letter errors, %",
}


def measure_name(experiment: Experiment, measure: str, shown: Iterable[Trialled]) -> str:
    languages = {system.labels["language"] for each in shown for system in each.systems}
    word = "phone" if languages and languages <= experiment.phone_languages else "word"
    return _MEASURES[measure].format(word=word, Word=word.capitalize())


def material(experiment: Experiment, shown: Iterable[Trialled]) -> str:
    """How much speech the figures rest on, and how those over several conditions are averaged."""
    portions = list(dict.fromkeys(each.portion for each in shown))
    sources = {name for portion in portions for name in portion.units["utterance"][1]}
    speakers = {name for portion in portions for name in portion.units["speaker"][1]}
    size = f"n = {counted(len(sources), 'utterance')} of {counted(len(speakers), 'speaker')}."
    averages = [portion for portion in portions if len(portion.shares) > 1]
    return f"{size} {_averaging(experiment, averages)}" if averages else size


def _averaging(experiment: Experiment, portions: Sequence[Portion]) -> str:
    rules = []
    if ranges := distinct(filter(None, map(_snr_range, portions))):
        rules.append(f"over {' or '.join(ranges)}")
    weights, widest = experiment.speech.weights, max((p.sets for p in portions), key=len)
    if len(widest) > 1 and widest <= weights.keys():
        total = sum(weights[name] for name in widest)
        terms = (f"{weights[name] / total:.2g} {name}" for name in weights if name in widest)
        rules.append(f"with sets weighted {' + '.join(terms)}")
    return " ".join(["Averages are means of the conditions' rates", *rules]) + "."


def _snr_range(portion: Portion) -> str:
    if portion.trials.groupby("set")["snr"].nunique().max() < 2:
        return ""
    snrs = [float(snr) for snr in portion.trials["snr"].unique() if is_number(snr)]
    return f"{max(snrs):g} to {min(snrs):g} dB" if len(snrs) > 1 else ""


def test_note(contest: Contest) -> str:
    unit = "source utterance" if contest.pairing == "utterance" else "speaker"
    return (
        f"Wilcoxon signed-rank test at the {100 * LEVEL:g} % level, with Holm's correction for "
        f"{counted(len(contest.comparisons), 'comparison')}; one pair is one {unit}, "
        f"n = {contest.paired.n:,}."
    )


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
