"""scores.csv, significance.csv and claims.csv."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import numpy as np

from babblebench.kaldi.utterance import CLEAN
from babblebench.scoring.claims import JudgedClaim
from babblebench.scoring.count_table import TOTALS
from babblebench.scoring.experiment import Experiment
from babblebench.scoring.paired import Comparison
from babblebench.scoring.selection import (
    CONDITION_KEYS,
    CONTEXT_KEYS,
    NO_SNR,
    SYSTEM_KEYS,
    distinct,
)
from babblebench.scoring.spreadsheet import write_csv
from babblebench.scoring.trials import snr_order

_SCORES = "frontend training set noise snr words word_errors wer letters letter_errors ler language"
_PAIRS = "family training language speech measure unit a b better"
_CLAIMS = "claim verdict expect measure unit a b"
_TEST = "rate_a rate_b difference low high p p_adjusted n differing"


Record = dict[str, object]


def write_scores(path: Path, experiment: Experiment) -> None:
    """One row a system and condition."""
    _write(path, [*_SCORES.split(), *SYSTEM_KEYS, *CONDITION_KEYS], _scores(experiment))


def write_significance(path: Path, experiment: Experiment) -> None:
    """Every pair on the overall score, and the pairs of each table. A family is adjusted alone."""
    for context in experiment.contexts:
        experiment.family(experiment.find_all(context), "wer")
    _write(path, [*_PAIRS.split(), *_TEST.split(), *CONTEXT_KEYS], _pairs(experiment))


def write_claims(path: Path, claims: Sequence[JudgedClaim]) -> None:
    _write(path, [*_CLAIMS.split(), *_TEST.split()], map(_claim, claims))


def _write(path: Path, columns: Sequence[str], records: Iterable[Record]) -> None:
    """A column keeps the first place that it is given, so that a new axis moves no other."""
    columns = distinct(columns)
    write_csv(path, columns, ([record.get(name) for name in columns] for record in records))


def _scores(experiment: Experiment) -> Iterator[Record]:
    counts, sets, keys = experiment.counts, experiment.trials.sets, list(CONDITION_KEYS)
    numbers = counts.trials.groupby(keys, sort=False).ngroup().to_numpy()
    found = counts.trials[keys].drop_duplicates().to_numpy().tolist()
    conditions = [dict(zip(keys, values, strict=True)) for values in found]

    def order(at: int) -> tuple[int, bool, str, float]:
        name, noise, snr = (conditions[at][key] for key in ("set", "noise", "snr"))
        return sets.index(name), snr != CLEAN, noise, snr_order(snr)

    for system in counts.systems:
        sums = {name: np.bincount(numbers, counts.totals[name][system]) for name in TOTALS}
        for at in sorted(range(len(conditions)), key=order):
            if (condition := conditions[at])["set"] in system.sets:
                own = {name: int(each[at]) for name, each in sums.items()}
                yield {
                    **{key: system.labels[key] for key in SYSTEM_KEYS},
                    **condition,
                    **own,
                    "snr": None if condition["snr"] == NO_SNR else condition["snr"],
                    "wer": _rate(own["word_errors"], own["words"]),
                    "ler": _rate(own["letter_errors"], own["letters"]),
                }


def _rate(errors: int, length: int) -> float | None:
    return round(100 * errors / length, 4) if length else None


def _pairs(experiment: Experiment) -> Iterator[Record]:
    families = [family for family in experiment.families.values() if family.comparisons]
    for number, family in enumerate(families, 1):
        for pair in family.comparisons.values():
            sides = family.members[pair.a], family.members[pair.b]
            labels = [side.systems[0].labels for side in sides]
            yield {
                "family": number,
                **{key: "/".join(distinct(each[key] for each in labels)) for key in CONTEXT_KEYS},
                "speech": "/".join(distinct(side.subset.description for side in sides)),
                "measure": family.measure,
                "unit": family.pairing,
                "a": sides[0].name,
                "b": sides[1].name,
                "better": None if pair.winner is None else family.members[pair.winner].name,
                **_figures(pair),
            }


def _claim(judged: JudgedClaim) -> Record:
    return {
        "claim": judged.text,
        "verdict": judged.outcome,
        "expect": judged.claim.expect,
        "measure": judged.claim.measure,
        "unit": judged.pairing,
        "a": judged.system,
        "b": judged.against,
        **(_figures(judged.test) if judged.test else {}),
    }


def _figures(pair: Comparison) -> Record:
    rates = (pair.rate_a, pair.rate_b, pair.difference, pair.low, pair.high)
    ps = (float(f"{p:.4g}") for p in (pair.p, pair.p_adjusted))
    figures = [*(round(rate, 3) + 0.0 for rate in rates), *ps, pair.n, pair.differing]
    return dict(zip(_TEST.split(), figures, strict=True))
