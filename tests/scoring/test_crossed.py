"""The crossed test, against an analysis of variance and in simulations whose truth is known."""

from itertools import product

import numpy as np
import pandas as pd
import pytest
import scipy.stats
from helpers.simulated_grids import EFFECTS, crossed, simulate
from statsmodels.formula.api import ols
from statsmodels.stats.anova import anova_lm

from babblebench.scoring.paired import Paired
from babblebench.scoring.trial_errors import TrialErrors


def compared(errors, words, **options):
    units = dict.fromkeys(("utterance", "speaker"), np.arange(len(words)))
    return Paired([TrialErrors(each, words, units) for each in errors], **options).compare_all()[0]


@pytest.mark.parametrize("effects", EFFECTS)
@pytest.mark.parametrize(("replicas", "speakers"), [(5, 6), (5, 40), (10, 6), (7, 15), (10, 40)])
def test_false_alarms_are_rare_and_intervals_cover(effects, replicas, speakers):
    random = np.random.default_rng([replicas, speakers, list(EFFECTS).index(effects)])
    shape = 2500, replicas, speakers, EFFECTS[effects]
    alarms = [crossed(*each).p < 0.05 for each in zip(*simulate(random, *shape), strict=True)]
    found = zip(*simulate(random, *shape, difference=0.04), strict=True)
    low, high = np.transpose([crossed(*each).interval() for each in found])

    assert np.mean(alarms) <= 0.07
    assert np.mean((low <= 4) & (high >= 4)) >= 0.93


def test_a_test_over_speakers_alone_mistakes_the_luck_of_training():
    errors, _ = simulate(np.random.default_rng(0), 300, 5, 40, EFFECTS["replica"])
    ps = scipy.stats.ttest_rel(*errors.sum(axis=2).transpose(1, 2, 0)).pvalue

    assert np.mean(ps < 0.05) > 0.4


@pytest.mark.parametrize("effects", EFFECTS)
def test_the_variance_is_that_of_statsmodels_analysis_of_variance(effects):
    (errors,), (words,) = simulate(np.random.default_rng(1), 1, 6, 11, EFFECTS[effects])
    d = errors[0] - errors[1]
    delta = d.sum() / (6 * words.sum())
    cells = [(r, s, (d[r, s] - delta * words[s]) / words.mean()) for r, s in np.ndindex(d.shape)]
    table = anova_lm(ols("z ~ C(r) + C(s)", pd.DataFrame(cells, columns=[*"rsz"])).fit())
    mr, ms, rest = table["mean_sq"]
    total = max(mr + ms - rest, mr, ms)
    df = max(total**2 / (table["mean_sq"] ** 2 / table["df"]).sum(), 5)
    oracle = scipy.stats.t(df, 100 * delta, 100 * np.sqrt(total / 66))
    test = compared(errors, words).crossed

    assert (test.low, test.high) == pytest.approx(oracle.interval(0.95))
    assert test.p == pytest.approx(2 * min(oracle.cdf(0), oracle.sf(0)))


def test_the_variance_is_that_of_the_estimate_over_many_experiments():
    found = zip(*simulate(np.random.default_rng(2), 3000, 8, 20, EFFECTS["both"]), strict=True)
    values, errors = np.transpose([crossed(*each)[:2] for each in found])

    assert np.mean(errors**2) == pytest.approx(values.var(), rel=0.08)


def test_the_detectable_difference_is_found_four_times_in_five():
    random, shape = np.random.default_rng(3), (1500, 8, 20, EFFECTS["both"])
    null = zip(*simulate(random, *shape), strict=True)
    size = np.mean([crossed(*each).detectable(0.01) for each in null])
    found = zip(*simulate(random, *shape, difference=size / 100), strict=True)

    assert np.mean([crossed(*each).p < 0.01 for each in found]) == pytest.approx(0.8, abs=0.05)


@pytest.mark.parametrize("effects", ["replica", "speaker"])
def test_an_inconclusive_result_names_what_holds_it_up(effects):
    (errors,), (words,) = simulate(np.random.default_rng(4), 1, 8, 12, EFFECTS[effects])
    pair = compared(errors, words, margin=0.01)

    assert (pair.outcome(), pair.limited_by) == ("inconclusive", f"{effects}s")
    assert f"{pair.detectable:.1f} points would show four times in five" in pair.explanation


def test_equivalence_is_seldom_claimed_of_a_difference_at_the_margin():
    found = zip(*simulate(np.random.default_rng(5), 2000, 8, 30, (0.005, 0.01), 0.03), strict=True)
    highs = [crossed(*each).interval(0.9)[1] for each in found]

    assert 0.01 < np.mean(np.array(highs) <= 3) <= 0.06


def test_the_four_outcomes():
    def outcome(difference, margin):
        (errors,), (words,) = simulate(np.random.default_rng(6), 1, 8, 30, (0.004, 0), difference)
        return compared(errors, words, margin=margin).outcome()

    found = [outcome(*each) for each in product((-0.05, 0.05, 0), (0.1, 0.005))]
    assert found == ["better", "better", "worse", "worse", "equivalent", "inconclusive"]


def test_the_margin_bounds_the_90_percent_interval_by_a_share_of_the_references_errors():
    (errors,), (words,) = simulate(np.random.default_rng(7), 1, 6, 10, EFFECTS["both"])
    found, rate = crossed(errors, words), 100 * errors[0].mean() / words.mean()
    reach = abs(found.value) + scipy.stats.t.ppf(0.95, found.df) * found.standard_error

    assert compared(errors, words, margin=1.001 * reach / rate).outcome() == "equivalent"
    assert compared(errors, words, margin=0.999 * reach / rate).outcome() == "inconclusive"


def test_identical_systems_have_a_p_of_one():
    (errors,), (words,) = simulate(np.random.default_rng(8), 1, 5, 6, EFFECTS["both"])
    pair = compared(errors[[0, 0]], words)

    assert (pair.crossed.p, pair.crossed.low, pair.outcome()) == (1, 0, "equivalent")


@pytest.mark.parametrize(("speakers", "p"), [(1, 1), (3, 0.25), (8, 1 / 128)])
def test_a_difference_that_never_varies_counts_for_no_more_than_its_signs(speakers, p):
    errors = np.ones((2, 5, speakers)) * np.array([1, 3])[:, None, None]
    pair = compared(errors, np.full(speakers, 7.0))

    assert pair.crossed.p == p
    assert pair.outcome() == ("better" if p < 0.05 else "inconclusive")
