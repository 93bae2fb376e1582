"""The test over replicas, speakers and noises: in simulations, and against other methods."""

from dataclasses import replace
from itertools import combinations, product

import numpy as np
import pandas as pd
import pytest
import scipy.integrate
import scipy.stats
from helpers.simulated_banks import EFFECTS, estimates, experiments, simulate
from statsmodels.formula.api import ols
from statsmodels.regression.linear_model import WLS
from statsmodels.stats.anova import anova_lm
from statsmodels.stats.sandwich_covariance import cov_cluster

from babblebench.scoring.paired import Paired
from babblebench.scoring.significance import CrossedEstimate
from babblebench.scoring.trial_errors import TrialErrors


def alarms(found, level=0.05):
    return np.mean([each.p < level for each in found])


@pytest.mark.parametrize("replicas", [1, 2, 5])
def test_false_alarms_are_rare_whatever_the_effects_and_the_number_of_noises(replicas):
    designs = (10, 4), (16, 16), (12, 60)
    found = [
        [alarms(experiments([replicas, at], 300, replicas, *each, effects)) for each in designs]
        for at, effects in enumerate(EFFECTS)
    ]

    # One cell's 300 experiments could not tell 5 % from 7 %, so rows and columns are judged.
    assert np.mean(found, axis=0).max() <= 0.07
    assert np.mean(found, axis=1).max() <= 0.07


def test_a_test_over_replicas_and_speakers_mistakes_the_luck_of_the_noises():
    systems = simulate(np.random.default_rng(0), 200, 5, 20, 16, "N")

    assert alarms(estimates([replace(each, recordings=None) for each in systems])) > 0.3


def test_a_systems_own_interval_covers_its_rate():
    random, covered = np.random.default_rng(1), []
    for _ in range(400):
        low, high = Paired(simulate(random, 1, 2, 12, 16, "S N SN")).interval(0)
        covered.append(low <= 35 <= high)

    assert np.mean(covered) >= 0.93


@pytest.mark.parametrize("design", [(1, 20, 37), (5, 12, 16)])
def test_the_detectable_difference_is_found_about_four_times_in_five(design):
    size = np.mean([each.detectable(0.05) for each in experiments(2, 200, *design, "R S N")])
    found = experiments(3, 400, *design, "R S N", difference=size / 100)

    assert alarms(found) == pytest.approx(0.8, abs=0.07)


@pytest.mark.parametrize(("df", "level"), [*product([1, 1.4, 2, 4, 30], [0.05, 1e-3, 1e-5])])
def test_the_detectable_difference_has_the_power_that_an_integral_gives(df, level):
    shift = CrossedEstimate(0, 1, df, 10, "unit").detectable(level)
    t, z = scipy.stats.t.isf(level / 2, df), np.linspace(-8, 8, 4001)
    exceeds = scipy.stats.chi2.cdf(df * (np.maximum(z + shift, 0) / t) ** 2, df)
    power = scipy.integrate.trapezoid(exceeds * scipy.stats.norm.pdf(z), z)

    assert power == pytest.approx(0.8, abs=1e-5)


@pytest.mark.parametrize(
    ("effect", "limit"), {"R": "replicas", "S": "speakers", "N": "noises"}.items()
)
def test_an_inconclusive_result_names_what_holds_it_up(effect, limit):
    systems = simulate(np.random.default_rng(4), 2, 5, 30, 30, effect)

    assert Paired(systems).compare(0, 1, reference=0).limited_by == limit


def observations(systems):
    """Of the difference of two, in points."""
    a, b = systems
    replica, trial = np.indices(a.errors.shape).reshape(2, -1)
    words = a.lengths[trial]
    levels = {"R": replica, "S": a.units["speaker"][trial], "N": a.recordings.ravel()}
    return pd.DataFrame({"d": 100 * (a.errors - b.errors).ravel() / words, "n": words, **levels})


@pytest.mark.parametrize(("replicas", "noises"), [*product([1, 2, 5], [4, 16, 60])])
def test_the_variance_is_that_of_statsmodels_clustered_covariances(replicas, noises):
    systems = simulate(np.random.default_rng(5), 2, replicas, 20, noises, EFFECTS[-1])
    data, factors = observations(systems), "RSN" if replicas > 1 else "SN"
    fit = WLS(data["d"], np.ones(len(data)), weights=data["n"]).fit()

    def clustered(own):
        return cov_cluster(fit, data.groupby(list(own)).ngroup(), use_correction=False)[0, 0]

    kept = {f: 1 - ((data.groupby(f)["n"].sum() / data["n"].sum()) ** 2).sum() for f in factors}
    sets = [own for size in (1, 2, 3) for own in combinations(factors, size)]
    whole = -sum((-1) ** len(own) * clustered(own) for own in sets) / np.prod([*kept.values()])
    (found,) = estimates(systems)

    assert found.value == pytest.approx(fit.params.iloc[0])
    assert found.standard_error**2 == pytest.approx(
        max(whole, *(clustered(f) / kept[f] for f in factors))
    )


def test_on_a_full_grid_the_variance_is_that_of_an_analysis_of_variance():
    random, shape = np.random.default_rng(6), (3, 5, 4)
    effects = [own for own in product([0, 1], repeat=3) if any(own)]
    errors = sum(random.normal(0, sum(own) ** -2, np.where(own, shape, 1)) for own in effects)
    _, speaker, noise = np.indices(shape).reshape(3, 3, -1)
    units = {"speaker": speaker[0], "utterance": speaker[0]}
    systems = [TrialErrors(k * errors.reshape(3, -1), np.ones(20), units, noise) for k in (1, 0)]
    table = anova_lm(ols("d ~ (C(R) + C(S) + C(N)) ** 2", observations(systems)).fit())
    variance = table["mean_sq"] @ [1, 1, 1, -1, -1, -1, 1] / errors.size

    assert estimates(systems)[0].standard_error ** 2 == pytest.approx(variance)


@pytest.mark.parametrize("replicas", [1, 5])
def test_the_standard_error_is_near_that_of_a_bootstrap_of_every_factor(replicas):
    """Each level gets a random weight of mean and variance 1, and a trial their product."""
    random = np.random.default_rng(7)
    systems = simulate(random, 2, replicas, 40, 37, "S N")
    data = observations(systems)
    weights = data["n"].to_numpy() * np.ones((1000, 1))
    for factor in "SN":
        weights *= random.exponential(1, (1000, data[factor].max() + 1))[:, data[factor]]
    resampled = weights @ data["d"].to_numpy() / weights.sum(axis=1)

    # The bootstrap counts each trial's own luck three times, so it is the wider.
    assert 0.7 <= estimates(systems)[0].standard_error / resampled.std() <= 1.1


def test_a_speaker_without_words_is_no_evidence():
    systems = simulate(np.random.default_rng(8), 2, 2, 8, 12, "S N")
    is_spoken = systems[0].units["speaker"] > 0
    silenced = [replace(each, lengths=each.lengths * is_spoken) for each in systems]
    (found,), (expected,) = estimates(silenced), estimates([e.only(is_spoken) for e in systems])

    assert found[:4] == pytest.approx(expected[:4])
