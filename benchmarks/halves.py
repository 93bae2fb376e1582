"""python -m benchmarks.halves RESULTS: do the intervals hold in other noises?

Splits the recordings of a bank into halves at random, many times, and estimates the difference
of each pair of systems in both. The halves agree if their estimates differ by no more than the
root sum of squares of their 95 % margins. Sound intervals agree 95 times in 100 or more: the
halves share speakers and replicas, whose luck is in both margins but hardly in the gap. The same
criterion with the test over replicas and speakers alone shows what the third factor adds.
"""

import argparse
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from pathlib import Path

import numpy as np
import pandas as pd

from babblebench.errors import InputError
from babblebench.scoring.paired import Paired
from babblebench.scoring.trial_errors import TrialErrors
from babblebench.steps.report.loading import load_results
from babblebench.support.arrays import Float64

_RACE, _SYSTEM = ["training", "language", "set"], ["frontend", "recogniser"]
_FEWEST_RECORDINGS = 4
HEADINGS = "race", "a", "b", "a less b", "three factors, %", "two factors, %"


def agreement(utterances: pd.DataFrame, splits: int, seed: int = 0) -> pd.DataFrame:
    """A row of HEADINGS for each pair of systems with one training, language and test set."""
    dealt = utterances[utterances["recording"].notna()]
    dealt = dealt.fillna(dict.fromkeys([*_RACE, *_SYSTEM, "replica", "fold", "snr"], ""))
    rows = [
        (_joined(race), *row)
        for race, heard in dealt.groupby(_RACE, sort=False)
        if heard["recording"].nunique() >= _FEWEST_RECORDINGS
        for row in _pairs(heard, splits, np.random.default_rng(seed))
    ]
    return pd.DataFrame(rows, columns=list(HEADINGS))


def _pairs(
    heard: pd.DataFrame, splits: int, random: np.random.Generator
) -> Iterator[tuple[object, ...]]:
    groups = list(heard.groupby(_SYSTEM, sort=False))
    if not (pairs := list(combinations(range(len(groups)), 2))):
        return
    names = [_joined(labels) for labels, _ in groups]
    systems = [_errors(own) for _, own in groups]
    recordings = systems[0].drawn
    agreed = np.zeros((2, len(pairs)))
    for _ in range(splits):
        order = random.permutation(recordings.max() + 1)
        is_first = order[recordings] < len(order) // 2
        halves = [[each.where(half) for each in systems] for half in (is_first, ~is_first)]
        unaware = [[replace(each, recordings=None) for each in half] for half in halves]
        for test, own in enumerate((halves, unaware)):
            (first, margin), (second, other) = (_estimates(half, pairs) for half in own)
            agreed[test] += np.abs(first - second) <= np.hypot(margin, other)
    differences, _ = _estimates(systems, pairs)
    for (a, b), difference, shares in zip(pairs, differences, agreed.T / splits, strict=True):
        yield names[a], names[b], difference, *(100 * shares)


def _joined(labels: Iterable[object]) -> str:
    return "/".join(filter(None, map(str, labels)))


def _errors(rows: pd.DataFrame) -> TrialErrors:
    rows = rows.sort_values(["replica", "fold", "utterance"])
    shape = rows["replica"].nunique(), -1
    first = rows[rows["replica"] == rows["replica"].iloc[0]]
    return TrialErrors(
        rows["word_errors"].to_numpy().reshape(shape),
        first["words"].to_numpy(),
        {
            "speaker": pd.factorize(first["speaker"])[0],
            "utterance": pd.factorize(first["source"])[0],
        },
        pd.factorize(rows["recording"], sort=True)[0].reshape(shape),
        first.groupby(["noise", "snr"]).ngroup().to_numpy(),
    )


def _estimates(systems: Sequence[TrialErrors], pairs: Sequence[tuple[int, int]]) -> Float64:
    """Each pair's difference and its margin, with the conditions weighted alike."""
    conditions = systems[0].strata
    shares = np.ones(conditions.max() + 1)
    paired = Paired([each.weighted(conditions, shares) for each in systems], "speaker")
    found = [paired.estimate(a, b) for a, b in pairs]
    return np.transpose([(each.value, each.interval()[1] - each.value) for each in found])


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.halves", description=__doc__)
    parser.add_argument("results", type=Path, help="the results folder of a recipe on a bank")
    parser.add_argument("--splits", type=int, default=200)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    if options.splits < 1:
        parser.error("--splits must be at least 1")
    try:
        found = agreement(load_results(options.results).utterances, options.splits, options.seed)
    except InputError as error:
        parser.error(str(error))
    if found.empty:
        parser.error(f"no two systems were tested in a bank of {_FEWEST_RECORDINGS} or more noises")
    print(f"How often two halves of the recordings agree at 95 %, in {options.splits} splits\n")
    overall = ("overall", "", "", "", *(found[name].mean() for name in HEADINGS[-2:]))
    for row in (HEADINGS, ["---"] * len(HEADINGS), *found.itertuples(index=False), overall):
        print("|", " | ".join(e if isinstance(e, str) else f"{e:.1f}" for e in row), "|")


if __name__ == "__main__":
    main()
