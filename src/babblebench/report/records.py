"""scores.csv, significance.csv and claims.csv."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from babblebench.kaldi.utterance import CLEAN
from babblebench.report.counts import TOTALS
from babblebench.report.experiment import Experiment
from babblebench.report.selection import CONTEXT_KEYS, NO_SNR, distinct
from babblebench.report.speech import snr_order
from babblebench.report.verdicts import Verdict
from babblebench.scoring.paired import Comparison
from babblebench.scoring.spreadsheet import write_csv

_SCORES = "frontend training set noise snr words word_errors wer letters letter_errors ler language"
_TEST = "rate_a rate_b difference low high p p_adjusted n differing"


def write_scores(path: Path, experiment: Experiment) -> None:
    """One row a system and condition."""
    write_csv(path, _SCORES.split(), _scores(experiment))


def _scores(experiment: Experiment) -> Iterator[list[object]]:
    counts, sets = experiment.counts, experiment.speech.sets
    groups = counts.trials.groupby(["set", "noise", "snr"], sort=False)
    numbers = groups.ngroup().to_numpy()
    conditions = counts.trials[["set", "noise", "snr"]].drop_duplicates().to_numpy().tolist()
    order = sorted(
        enumerate(conditions),
        key=lambda at: (sets.index(at[1][0]), at[1][2] != CLEAN, at[1][1], snr_order(at[1][2])),
    )
    for system in counts.systems:
        sums = [np.bincount(numbers, counts.totals[name][system]).astype(int) for name in TOTALS]
        for at, (name, noise, snr) in order:
            if name in system.sets:
                words, word_errors, letters, letter_errors = (int(each[at]) for each in sums)
                yield [
                    *(system.name, system.labels["training"], name, noise),
                    None if snr == NO_SNR else snr,
                    *(words, word_errors, _rate(word_errors, words)),
                    *(letters, letter_errors, _rate(letter_errors, letters)),
                    system.labels["language"],
                ]


def _rate(errors: int, length: int) -> float | None:
    return round(100 * errors / length, 4) if length else None


def write_significance(path: Path, experiment: Experiment) -> None:
    """Every pair on the overall score, and the pairs of each table. A family is adjusted alone."""
    for context in experiment.contexts:
        experiment.contest(experiment.find_all(context), "wer")
    columns = ["family", *CONTEXT_KEYS, "speech", "measure", "unit", "a", "b", "better"]
    write_csv(path, [*columns, *_TEST.split()], _pairs(experiment))


def _pairs(experiment: Experiment) -> Iterator[list[object]]:
    contests = [contest for contest in experiment.contests.values() if contest.comparisons]
    for family, contest in enumerate(contests, 1):
        for pair in contest.comparisons.values():
            sides = contest.entrants[pair.a], contest.entrants[pair.b]
            yield [
                family,
                *("/".join(distinct(s.systems[0].labels[k] for s in sides)) for k in CONTEXT_KEYS),
                "/".join(distinct(side.portion.description for side in sides)),
                *(contest.measure, contest.pairing, sides[0].name, sides[1].name),
                None if pair.winner is None else contest.entrants[pair.winner].name,
                *_figures(pair),
            ]


def write_claims(path: Path, verdicts: Sequence[Verdict]) -> None:
    columns = ["claim", "verdict", "expect", "measure", "unit", "a", "b", *_TEST.split()]
    rows = (
        [
            *(v.text, v.outcome, v.claim.expect, v.claim.measure, v.pairing, v.system, v.against),
            *(_figures(v.test) if v.test else [None] * len(_TEST.split())),
        ]
        for v in verdicts
    )
    write_csv(path, columns, rows)


def _figures(pair: Comparison) -> list[float]:
    rates = (pair.rate_a, pair.rate_b, pair.difference, pair.low, pair.high)
    ps = (float(f"{p:.4g}") for p in (pair.p, pair.p_adjusted))
    return [*(round(rate, 3) + 0.0 for rate in rates), *ps, pair.n, pair.differing]
