from itertools import product

import numpy as np
import pytest
import scipy.linalg
import scipy.stats

from babblebench.scoring.analyses.segmental_snr import segmental_snr
from babblebench.scoring.analyses.separability import (
    ClassSums,
    lda_eigenvalues,
    speakers_means,
    trace_measure,
)
from babblebench.scoring.paired import Paired
from babblebench.scoring.significance import format_p, holm, wilcoxon
from babblebench.scoring.trial_errors import TrialErrors


def test_zeros_are_dropped_first():
    assert wilcoxon(np.array([1] * 5 + [0] * 100)).p == 0.0625


@pytest.mark.parametrize("size", [0, 1, 10, 1000])
def test_identical_systems_have_a_p_of_one(size):
    assert wilcoxon(np.zeros(size)).p == 1


def test_tied_ranks_match_a_count_over_all_signs():
    differences = np.array([1, 1, -1, 2, 2, 2, -3, 3, 1, 5])
    ranks = scipy.stats.rankdata(np.abs(differences))
    sums = np.abs(np.array(list(product([-1, 1], repeat=10))) @ ranks)

    assert wilcoxon(differences).p == pytest.approx(
        np.mean(sums >= abs(np.sign(differences) @ ranks))
    )


def test_large_samples_match_scipy_and_an_underflow_is_a_bound():
    differences = np.random.default_rng(0).integers(-3, 5, 400)
    expected = scipy.stats.wilcoxon(differences, method="asymptotic", correction=False).pvalue

    assert wilcoxon(differences).p == pytest.approx(expected)
    assert format_p(wilcoxon(np.ones(100_000)).p) == "p < 1e-200"


def test_holms_correction():
    assert holm([0.04, 0.01, 0.03, 0.5]) == pytest.approx([0.09, 0.04, 0.09, 0.5])


def test_the_bootstrap_interval_is_near_the_binomial_one_and_is_paired():
    errors = np.random.default_rng(0).binomial(10, 0.2, 400).astype(float)
    units = {"utterance": np.arange(400)}
    paired = Paired(
        [TrialErrors(each[None], np.full(400, 10.0), units) for each in (errors, errors + 1)]
    )
    test = paired.compare(0, 1, reference=0).wilcoxon
    low, high = paired.interval(0)

    assert (high - low) / 2 == pytest.approx(196 * np.sqrt(0.2 * 0.8 / 4000), rel=0.15)
    assert (test.low, test.high) == pytest.approx((-10, -10))


def test_segmental_snr_takes_the_noise_out_of_the_speech():
    random, is_speech = np.random.default_rng(0), np.arange(200_000) % 2 == 0
    samples = random.normal(size=200_000) + 2 * is_speech * random.normal(size=200_000)

    assert segmental_snr(samples, is_speech) == pytest.approx(6.02, abs=0.1)


def test_lda_eigenvalues_match_scipy_and_the_trace_ignores_linear_maps():
    random = np.random.default_rng(0)
    vectors = random.normal(size=(6, 50, 4)) + random.normal(size=(6, 1, 4))
    sums, means = ClassSums(), vectors.mean(axis=1)
    for label, members in enumerate(vectors):
        sums.add(label, members)
    within = np.cov((vectors - means[:, None]).reshape(-1, 4).T, bias=True)
    expected = scipy.linalg.eigvalsh(np.cov(means.T, bias=True), within)[::-1]
    mapped = vectors @ random.normal(size=(4, 4))

    np.testing.assert_allclose(lda_eigenvalues(sums), expected)
    samples = speakers_means({(s, p): mapped[p, s] for p, s in np.ndindex(6, 50)})
    assert trace_measure(samples) == pytest.approx(expected.sum())
