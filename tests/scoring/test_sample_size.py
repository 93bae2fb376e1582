"""A design of the size that an inconclusive result advises is built, and must find the gain."""

import numpy as np
import pytest
from helpers import simulated_banks as banks
from helpers import simulated_grids as grids

from babblebench.scoring.paired import Paired
from babblebench.scoring.sample_size import Variance, sizes_to_find, variance_of
from babblebench.scoring.significance import Spread


def power_over_replicas_and_speakers(effects, pilots, gain=0.02):
    random, found = np.random.default_rng(0), []
    for pilot in zip(*grids.simulate(random, pilots, 5, 12, effects), strict=True):
        sizes = sizes_to_find(100 * gain, variance_of(grids.crossed(*pilot)), 0.05)
        design = sizes["replica"], sizes["unit"], effects
        (errors,), (words,) = grids.simulate(random, 1, *design, difference=gain)
        found.append(grids.crossed(errors, words).p < 0.05)
    return np.mean(found)


def power_on_a_bank(effects, pilots, gain=0.035):
    random, found = np.random.default_rng(0), []
    for pilot in banks.experiments(1, pilots, 5, 10, 16, effects):
        sizes = sizes_to_find(100 * gain, variance_of(pilot), 0.05)
        design = sizes["replica"], sizes["unit"], sizes["noise"], effects
        systems = banks.simulate(random, 4, *design, difference=gain)
        found += [each.p < 0.05 for each in banks.estimates(systems)]
    return np.mean(found)


@pytest.mark.parametrize("effects", ["replica", "speaker", "both"])
def test_the_advised_design_finds_the_gain_about_four_times_in_five(effects):
    assert 0.7 <= power_over_replicas_and_speakers(grids.EFFECTS[effects], 600) <= 0.92


@pytest.mark.parametrize("effects", ["N", "R S N RS RN SN"])
def test_so_does_one_on_a_bank(effects):
    assert 0.7 <= power_on_a_bank(effects, 100) <= 0.92


def test_one_factor_alone_needs_what_a_paired_t_test_does():
    # Cohen's tables give 34 pairs for an effect of half a standard deviation.
    assert sizes_to_find(0.5, Variance({"unit": Spread(10, 10, 1 / 10)}, 0), 0.05) == {"unit": 34}


def test_a_design_that_is_large_enough_stays_and_no_spread_gives_no_advice():
    assert sizes_to_find(5, Variance({"unit": Spread(10, 10, 1 / 10)}, 0), 0.05) == {"unit": 10}
    assert sizes_to_find(5, Variance({}, 0), 0.05) == {}


def test_a_verdict_names_the_gain_and_the_sizes_and_a_smaller_gain_needs_more():
    systems = banks.simulate(np.random.default_rng(2), 2, 5, 10, 16, "R S N")
    usual, small = (
        Paired(systems, margin=0.01, gain_to_show=gain).compare(0, 1, reference=0)
        for gain in (0.05, 0.01)
    )

    assert usual.outcome() == "inconclusive"
    assert "To show a gain of 5 % would take about " in usual.explanation
    assert all(name in small.advice for name in ("1 %", "speakers", "replicas", "noise recordings"))
    assert small.figures()["needed_noises"] > 10 * usual.figures()["needed_noises"] > 160
