"""A front-end's relative gain under each recogniser, and the test of whether it differs."""

import math
from pathlib import Path

import numpy as np
import pytest
from helpers.results import reported, rows_of

from babblebench.scoring.gains import log_ratio, relative_gain
from babblebench.scoring.paired import Paired
from babblebench.scoring.trial_errors import TrialErrors
from babblebench.support.seeds import seeded

CHANGE = {3: 1, 2: -1, 1: -1, 0: 1}
RECIPE = """corpus: fsdd
noise:
  noises: {white: white}
  trainings: {clean: {}}
  tests: {A: {noises: [white], snrs: [0]}}
replicas: 2
frontends: [mfcc, plp, lpc]
recognisers: [digits, {name: other, extends: digits}]
"""


def simulate(random, rates, replicas, noises):
    """Ten speakers. Luck with replica, speaker and noise multiplies each system's errors."""
    speaker = np.repeat(np.arange(10), random.integers(5, 25, 10))
    words = random.integers(2, 15, len(speaker))
    dealt = np.array([random.permutation(len(speaker)) % (noises or 1) for _ in range(replicas)])
    levels = [np.arange(replicas)[:, None], speaker[None], dealt]
    chance = np.array(rates)[:, None, None] * np.ones(dealt.shape)
    for level in levels:
        if size := level.max():
            chance *= random.uniform(0.8, 1.2, size + 1)[level]
            chance *= random.uniform(0.85, 1.15, (len(rates), size + 1))[:, level]
    units = {"speaker": speaker, "utterance": np.arange(len(speaker))}
    errors = random.binomial(words, chance.clip(0, 1))
    return Paired([TrialErrors(e, words, units, dealt if noises else None) for e in errors])


@pytest.mark.parametrize(("replicas", "noises"), [(5, 0), (1, 20), (5, 20)])
def test_equal_shares_of_unequal_rates_raise_few_alarms_and_intervals_cover(replicas, noises):
    random = np.random.default_rng(0)
    trials = [simulate(random, [0.4, 0.2, 0.16, 0.08], replicas, noises) for _ in range(300)]
    gains = [relative_gain(paired, 1, 0) for paired in trials[:200]]

    assert np.mean([log_ratio(paired, CHANGE).p < 0.05 for paired in trials]) < 0.075
    assert np.mean([gain.low < 50 < gain.high for gain in gains]) > 0.925


def test_a_gain_leaves_out_zero_exactly_when_the_difference_does():
    random = np.random.default_rng(0)
    trials = [simulate(random, [0.3, 0.25], 3, noises) for noises in (0, 20) * 20]
    found = [(relative_gain(each, 1, 0).low > 0, each.estimate(1, 0).p < 0.05) for each in trials]

    assert set(found) == {(True, True), (False, False)}


def test_a_gain_that_shrinks_from_a_half_to_a_quarter_is_found():
    random = np.random.default_rng(0)
    trials = [simulate(random, [0.4, 0.2, 0.24, 0.18], 5, 20) for _ in range(100)]

    assert np.mean([log_ratio(paired, CHANGE).p < 0.05 for paired in trials]) > 0.6


def test_the_standard_error_is_the_jackknifes():
    random = np.random.default_rng(0)
    words = random.integers(5, 15, 400)
    errors = random.binomial(words, np.array([[0.4], [0.2], [0.2], [0.15]]))
    units = {"utterance": np.arange(400)}
    paired = Paired([TrialErrors(each[None], words, units) for each in errors])
    left_out = np.log(errors.sum(axis=1, keepdims=True) - errors).T @ [1, -1, -1, 1]

    expected = math.sqrt(399 * left_out.var())
    assert log_ratio(paired, CHANGE).standard_error == pytest.approx(expected, rel=0.01)


def errors(cell, condition, number):
    """plp halves the errors of both. lpc halves those of digits, and does nothing for other."""
    rate = {"digits": 0.6, "other": 0.3}[cell["recogniser"]]
    if cell["frontend"] == "plp" or (cell["frontend"], cell["recogniser"]) == ("lpc", "digits"):
        rate /= 2
    return seeded(0, *cell.values(), condition.tag, number).binomial(10, rate)


@pytest.mark.usefixtures("in_scratch")
def test_the_report_says_which_gain_survives():
    results = reported(RECIPE, errors, utterances=160, speakers=16)
    rows = {(row["frontend"], row["recogniser"]): row for row in rows_of(results / "gains.csv")}
    summary = " ".join(Path(results, "summary.txt").read_text().split())

    assert [row["change"] for row in rows.values()] == ["", "inconclusive", "", "smaller"]
    for (frontend, recogniser), row in rows.items():
        wer, baseline, gain, low, high = (
            float(row[key]) for key in ("wer", "baseline_wer", "gain", "low", "high")
        )
        assert gain == pytest.approx(100 * (1 - wer / baseline), abs=0.01)
        assert low < (0 if (frontend, recogniser) == ("lpc", "other") else 50) < high
    assert "The gain is smaller with other" in summary
    assert "Too noisy to tell whether other changes the gain" in summary
    assert "gain under each recogniser" in (results / "tables.md").read_text()


@pytest.mark.usefixtures("in_scratch")
def test_too_few_errors_give_no_gain():
    def few(cell, condition, number):
        return 0 if cell["recogniser"] == "other" else errors(cell, condition, number)

    results = reported(RECIPE, few)

    assert [bool(row["gain"]) for row in rows_of(results / "gains.csv")] == [True, False] * 2
    assert "too few errors to tell with other" in (results / "tables.md").read_text()
