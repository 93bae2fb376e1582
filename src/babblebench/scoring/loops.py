"""Hallucinated loops: hypotheses that say one thing again and again, where nobody did."""

import re
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from babblebench.scoring.count_table import CountTable
from babblebench.scoring.design import Check
from babblebench.scoring.experiment import Experiment
from babblebench.scoring.selection import System
from babblebench.support.arrays import Ints

_SUBJECT = "Hallucinated loops"
_REPEATED = re.compile(r"(.{1,400}?)\1{3,}")
_FEWEST_CHARACTERS = 20


def is_a_loop(reference: str, hypothesis: str) -> bool:
    """It is too long, and has a stretch four times running that the reference has not."""
    if len(hypothesis) - len(reference) < _FEWEST_CHARACTERS / 2:
        return False
    in_reference = _longest_run(reference)
    return _longest_run(hypothesis) >= max(_FEWEST_CHARACTERS, 2 * in_reference)


def check_loops(experiment: Experiment, systems: Sequence[System]) -> Check:
    """One loop can outweigh many utterances, so the finding has their share of the errors."""
    found = {}
    for system in systems:
        looped, errors = _loops_and_errors(experiment.counts, system)
        if looped.any():
            share = 100 * errors[looped].sum() / max(errors.sum(), 1)
            found[
                f"{system.name} loops in {looped.sum():,} of {len(looped):,} hypotheses, with "
                f"{share:.0f} % of its errors"
            ] = share
    if not found:
        return Check(_SUBJECT, "passed", "No hypothesis repeats itself in a loop.")
    worst = "; ".join(sorted(found, key=found.__getitem__, reverse=True))
    return Check(_SUBJECT, "caution", f"{worst}. They count as errors, and can decide a verdict.")


def _loops_and_errors(counts: CountTable, system: System) -> tuple[NDArray[np.bool_], Ints]:
    """Of each hypothesis. Replicas that heard the same audio share a file, which counts once."""
    looped, errors, seen = [], [], set()
    for replica, files in enumerate(counts.files[system]):
        texts = counts.transcripts(system, replica)
        for block, path in files.items():
            if (block, path.resolve()) not in seen:
                seen.add((block, path.resolve()))
                own = texts.loc[counts.trials.index[counts.spans[block]]]
                looped += list(map(is_a_loop, own["reference"], own["hypothesis"]))
                errors += list(counts.totals["word_errors"][system][replica, counts.spans[block]])
    return np.array(looped, bool), np.array(errors, np.int64)


def _longest_run(text: str) -> int:
    return max((len(run[0]) for run in _REPEATED.finditer(f"{text} ")), default=0)
