"""Checks of an experiment's design: what could make a sound test give a misleading answer."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import combinations
from pathlib import Path
from typing import Literal, NamedTuple

import numpy as np
import pandas as pd

from babblebench.errors import some
from babblebench.kaldi.utterance import CLEAN
from babblebench.scoring.claims import JudgedClaim
from babblebench.scoring.comparison import Comparison, listed
from babblebench.scoring.count_table import Block
from babblebench.scoring.experiment import Experiment
from babblebench.scoring.selection import contexts, distinct, in_short, matching, titled
from babblebench.scoring.settings import Selection
from babblebench.scoring.signal_measures import STOI_SECONDS
from babblebench.scoring.significance import FEWEST_NOISES, FEWEST_REPLICAS, FEWEST_SPEAKERS
from babblebench.scoring.spreadsheet import original_text
from babblebench.scoring.standings import CleanSpeech
from babblebench.scoring.tables import ScoredTable

_TELLING_ERRORS = 20
"""Two trainings may well agree on fewer."""
_LOPSIDED_RATIO, _LOPSIDED_POINTS = 3, 3
"""Insertions and deletions are far out of balance if they differ by both."""

AUDIO, NOISE = "Test audio in training", "Test noise in training"
_UNSEEN, _ENOUGH = "Test speakers in training", "Number of test speakers"
_REPLICAS = "Replicas"
VOCABULARY, _WORDLESS = "Test words in the vocabulary", "Test speech without words"
_NOISES, _BALANCE = "Number of test noises", "Insertions against deletions"
_ADD_WORDS = "Add them to the training speech, or to the lexicon and the language model."


class Check(NamedTuple):
    subject: str
    status: Literal["passed", "caution", "not checked"]
    finding: str


def check_audio(copies: Sequence[tuple[str, str]], tested: int) -> Check:
    """From each test utterance that is also in training, with its name there."""
    if not copies:
        return Check(
            AUDIO, "passed", f"None of the {tested:,} utterances has its waveform in training."
        )
    names = [test if test == training else f"{test} as {training}" for test, training in copies]
    finding = (
        f"{len(copies):,} of the {tested:,} test utterances are also in training "
        f"({some(names, shown=2)}), so the error rates are too low. Remove them from one."
    )
    return Check(AUDIO, "caution", finding)


def check_unseen_speakers(shared: Collection[str], tested: int, *, named: bool = True) -> Check:
    if not shared:
        return Check(_UNSEEN, "passed", f"None of the {tested:,} is named in training.")
    who = f" ({some(sorted(shared), shown=3)})" if named else ""
    finding = (
        f"{len(shared):,} of the {tested:,} test speakers are also in training{who}, "
        "so the results may not hold for new speakers."
    )
    return Check(_UNSEEN, "caution", finding)


def check_noise(shared: Sequence[str]) -> Check:
    if not shared:
        return Check(NOISE, "passed", "Training and test draw on different stretches of noise.")
    finding = (
        f"Noise is cut from the same stretch in training and test ({some(shared)}), which "
        "flatters training in noise."
    )
    return Check(NOISE, "caution", finding)


def check_results(
    experiment: Experiment, tables: Sequence[ScoredTable], claims: Sequence[JudgedClaim]
) -> Iterator[Check]:
    """The checks that need only the counts."""
    comparisons = [claim.comparison for claim in claims if claim.comparison]
    comparisons += [p for each in experiment.families.values() for p in each.comparisons.values()]
    if experiment.trains:
        yield _check_vocabulary(experiment)
    if comparisons:
        yield _check_speakers(experiment, comparisons)
        if note := max(comparisons, key=lambda pair: pair.wordless).wordless_note:
            yield Check(_WORDLESS, "caution", note[0].upper() + note[1:])
    if counts := [pair.noises for pair in comparisons if pair.noises]:
        yield check_number_of_noises(max(counts))
    if experiment.signals.values:
        yield from _check_stoi(experiment)
    if experiment.untuned:
        yield _check_balance(experiment)
    if experiment.replicas > 1 and experiment.trains:
        yield _check_replicas(experiment)
    has_rivals = len(experiment.frontends) > 1 or experiment.rivals
    if has_rivals and experiment.values("snr", {}) != [CLEAN]:
        clean = [table for table in tables if isinstance(table, CleanSpeech)]
        yield _check_clean_speech(clean, experiment.unmixed_speech)


def _check_vocabulary(experiment: Experiment) -> Check:
    """Systems that lack the same words share a sentence."""
    findings: dict[str, list[Selection]] = {}
    every = [c for c in contexts(experiment.systems, ()) if matching(experiment.systems, c)]
    for context in every:
        systems = matching(experiment.systems, context)
        runs = [run for system in systems for run in experiment.counts.files[system]]
        if not (found := _out_of_vocabulary(runs)):
            continue
        oov, total = found
        finding = _lacking(oov.total() / total, oov, experiment.token(systems)) if oov else ""
        findings.setdefault(finding, []).append(context)
    if cautions := [
        f"{finding}." if where == every else f"With {in_short(where, every)}, {finding}."
        for finding, where in findings.items()
        if finding
    ]:
        return Check(VOCABULARY, "caution", " ".join([*cautions, _ADD_WORDS]))
    if len(findings.get("", ())) < len(every):
        return Check(VOCABULARY, "not checked", "The counts do not say what can be recognised.")
    return check_unknown_words(0, Counter())


def check_unknown_words(share: float, unknown: Counter[str]) -> Check:
    if not share:
        return Check(VOCABULARY, "passed", "Every one can be recognised.")
    return Check(VOCABULARY, "caution", f"{_lacking(share, unknown, 'word')}. {_ADD_WORDS}")


def _lacking(share: float, unknown: Counter[str], token: str) -> str:
    commonest = sorted(unknown, key=lambda word: (-unknown[word], word))
    return (
        f"{100 * share:.3g} % of the test {token}s cannot be recognised, since the recogniser's "
        f"vocabulary lacks them{f': {some(commonest, shown=5)}' if unknown else ''}"
    )


def _out_of_vocabulary(runs: Sequence[Mapping[Block, Path]]) -> tuple[Counter[str], int] | None:
    """From the counts files of each run: those words, and the number of all; None if unknown."""
    oov, total = Counter[str](), 0
    wanted = {"source": str, "reference": str, "words": int, "oov": str, "oov_words": str}
    for files in runs:
        rows = pd.concat(
            pd.read_csv(path, usecols=wanted.__contains__, dtype=wanted, na_filter=False)
            for path in files.values()
        )
        if "oov" not in rows or (rows["oov"].fillna("") == "").any():
            return None
        rows = rows.drop_duplicates(["source", "reference"])  # Noisy copies count once.
        oov.update(" ".join(map(original_text, rows["oov_words"])).split())
        total += int(rows["words"].sum())
    return oov, total


def _check_speakers(experiment: Experiment, comparisons: Sequence[Comparison]) -> Check:
    speakers, utterances = experiment.counts.spoken[["speaker", "source"]].nunique()
    by_utterance = any(pair.test.unit == "utterance" for pair in comparisons)
    if hopeless := [pair.test for pair in comparisons if not pair.could_be_significant]:
        unit, n = hopeless[0].unit, hopeless[0].n
        finding = (
            f"There are too few {unit}s, {n}, for any result to be significant in "
            f"{len(hopeless)} of the {len(comparisons)} comparisons. Add test {unit}s"
        )
        other_way = ", or set `pairing: utterance` for a verdict on these alone"
        finding += f"{other_way if unit == 'speaker' else ''}."
    elif speakers < FEWEST_SPEAKERS and by_utterance:
        finding = (
            f"{_only(speakers)}, too few for a difference over speakers to be significant. "
            "Utterances are paired, so verdicts hold for these speakers alone."
        )
    elif speakers < FEWEST_SPEAKERS:
        return check_number_of_speakers(speakers)
    elif speakers == utterances:
        finding = (
            "Each test utterance has a speaker of its own. If the speakers are only unknown, "
            "verdicts hold for these speakers alone: name them."
        )
    elif any(pair.crossed and pair.test.unit == "utterance" for pair in comparisons):
        finding = (
            f"With `pairing: utterance`, verdicts hold for these {speakers} speakers alone. "
            "Remove it to test over speakers."
        )
    else:
        return check_number_of_speakers(speakers)
    return Check(_ENOUGH, "caution", finding)


def check_number_of_speakers(count: int) -> Check:
    if count >= FEWEST_SPEAKERS:
        return Check(_ENOUGH, "passed", f"There are {count:,}.")
    finding = (
        f"{_only(count)}, too few for any but a very large difference to be significant. Add some, "
        "or set `pairing: utterance` for a verdict on these alone."
    )
    return Check(_ENOUGH, "caution", finding)


def _only(speakers: int) -> str:
    return (
        f"There are only {speakers} test speakers" if speakers > 1 else "There is one test speaker"
    )


def check_number_of_noises(count: int) -> Check:
    if count >= FEWEST_NOISES:
        return Check(_NOISES, "passed", f"There are {count:,} recordings.")
    finding = (
        f"The test speech has only {count} recordings of noise, so only a large difference can be "
        "significant. Add some to the bank."
    )
    return Check(_NOISES, "caution", finding)


def _check_stoi(experiment: Experiment) -> Iterator[Check]:
    own = next(iter(experiment.signals.values.values()))
    sources = experiment.counts.trials["source"][~np.isnan(own["si_sdr"][0])]
    if short := sources[np.isnan(own["stoi"][0, sources.index])].nunique():
        finding = (
            f"STOI leaves out {short:,} of the {sources.nunique():,} test utterances, which have "
            f"under {STOI_SECONDS} s of speech."
        )
        yield Check("Utterances too short for STOI", "caution", finding)


def _check_balance(experiment: Experiment) -> Check:
    """A front-end changes the scale of the likelihoods, and with it the best penalty."""
    gaps: dict[str, float] = {}
    for context in experiment.contexts:
        for each in experiment.find_all(context):
            rates = [experiment.rate(each, measure) for measure in ("insertions", "deletions")]
            fewer, more = sorted(rates)
            is_lopsided = more >= max(_LOPSIDED_RATIO * fewer, fewer + _LOPSIDED_POINTS)
            if is_lopsided and each.systems[0] in experiment.untuned:
                name = titled(each.title, context)
                gaps[f"{name} inserts {rates[0]:.1f} % and deletes {rates[1]:.1f} %"] = more - fewer
    if not gaps:
        return Check(_BALANCE, "passed", "They are not far out of balance in any untuned system.")
    worst = some(sorted(gaps, key=gaps.__getitem__, reverse=True), shown=2)
    finding = (
        f"Insertions and deletions are far out of balance: {worst}. The insertion penalty may suit "
        "some systems better than others. Set `tune: true` to choose each one's on dev speech."
    )
    return Check(_BALANCE, "caution", finding)


def _check_replicas(experiment: Experiment) -> Check:
    totals, count = experiment.counts.totals, experiment.replicas
    identical = [
        system.name
        for system in experiment.systems
        if system.labels["training"]
        for pair in map(list, combinations(range(count), 2))
        if totals["word_errors"][system][pair[0]].sum() >= _TELLING_ERRORS
        and all(np.array_equal(*each[system][pair]) for each in totals.values())
    ]
    if identical:
        finding = (
            f"Some replicas of {some(distinct(identical))} came out identical, with the same "
            "errors on every utterance, so the luck of training is understated."
        )
    elif count < FEWEST_REPLICAS:
        return check_number_of_replicas(count)
    else:
        return Check(_REPLICAS, "passed", f"There are {count}, and no two came out identical.")
    return Check(_REPLICAS, "caution", finding)


def check_number_of_replicas(count: int) -> Check:
    if count >= FEWEST_REPLICAS:
        return Check(_REPLICAS, "passed", f"There are {count}.")
    fault = f"only {count} replicas the crossed test is rough"
    finding = (
        f"With {fault if count > 1 else 'one replica, verdicts hold for that one training'}. Set "
        f"`replicas: {FEWEST_REPLICAS}` or more for results that matter."
    )
    return Check(_REPLICAS, "caution", finding)


def _check_clean_speech(tables: Sequence[CleanSpeech], speech: str) -> Check:
    name = f"Loss on {speech}"
    if not tables:
        return Check(name, "not checked", f"The baseline and its rivals heard no {speech}.")
    losses = [
        (pair.difference, titled(family.members[pair.a].title, context))
        for context, family, _ in tables
        for pair in family.comparisons.values()
        if pair.outcome() == "worse"
    ]
    if losses:
        worst = listed(*(f"{who} by {loss:.1f}" for loss, who in sorted(losses, reverse=True)[:3]))
        count = f"{len(losses)} systems, most of all " if len(losses) > 3 else ""
        finding = f"Worse than the baseline on {speech}, in points: {count}{worst}."
        return Check(name, "caution", finding)
    most = max(pair.test.high for each in tables for pair in each.family.comparisons.values())
    room = f" The intervals leave room for {most:.1f} points." if most >= 0.05 else ""
    return Check(name, "passed", f"No system is significantly worse than the baseline.{room}")
