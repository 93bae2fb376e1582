"""Each estimate of training against its equation, written out plainly."""

from collections import Counter, defaultdict
from itertools import groupby, pairwise

import numpy as np
import pytest
import scipy.linalg
import scipy.signal
import scipy.stats
from helpers.models import random_frames, random_gmms, word_model

from babblebench.decoding.hmms import PhoneHmm, left_to_right
from babblebench.decoding.recognisers import Example
from babblebench.decoding.training.baum_welch import baum_welch, phone_graphs
from babblebench.decoding.training.estimation import estimate_gmms, estimate_topologies
from babblebench.decoding.training.projections import (
    estimate_lda,
    estimate_mllt,
    mllt_scatters,
    static_columns,
)
from babblebench.decoding.training.settings import DigitsSettings, TriphoneSettings
from babblebench.decoding.training.statistics import Moments, add_by_class
from babblebench.decoding.training.training_set import TrainingSet
from babblebench.decoding.training.triphones import tied
from babblebench.decoding.training.tying import context_statistics, log_likelihoods
from babblebench.decoding.training.viterbi import AlignedSet
from babblebench.frontends.normalisation import with_deltas

pytestmark = pytest.mark.xdist_group("decoding")

SCALES = np.array([0.1, 0.5, 1, 3, 9], np.float32)


@pytest.fixture(scope="module")
def aligned():
    texts = [tuple(text) for text in ("xy", "yxx", "y", "xyxy")] * 5
    examples = [Example(f"u{n}", w, random_frames(40, n) * SCALES) for n, w in enumerate(texts)]
    speech = AlignedSet(TrainingSet(examples), word_model(), 250, 1)
    speech.realign(word_model())
    return speech


def frame_labels(alignment):
    """The spoken phone that each frame is in, and its state."""
    visits = zip(alignment.tokens, alignment.states, alignment.lengths, strict=True)
    return [(token, state) for token, state, length in visits for _ in range(length)]


def test_mllt_weighs_each_frame_by_its_gaussians_precision():
    gmms, frames, owners = random_gmms([3, 4]), random_frames(1500), np.arange(1500) % 7
    offsets = frames - gmms.means[owners]
    expected = np.einsum("ti,tj,td->dij", offsets, offsets, 1 / gmms.variances[owners])

    np.testing.assert_allclose(mllt_scatters(gmms, frames, owners), expected, 1e-4, 1e-2)


def test_mllt_stops_where_the_likelihood_has_no_slope():
    spreads = [random_frames(200, seed) * np.roll(SCALES, seed) for seed in range(5)]
    scatters = np.array([each.T @ each for each in spreads], np.float64)
    matrix = estimate_mllt(scatters, 200)
    pulls = np.einsum("di,dij->dj", matrix, scatters)

    np.testing.assert_allclose(pulls @ matrix.T / 200, np.eye(5), atol=1e-3)


def test_lda_weighs_classes_by_their_frames_and_leaves_unit_variance_in_each():
    labels = np.repeat(np.arange(6, dtype=np.int32), [50, 100, 200, 400, 800, 1600])
    frames = (random_frames(3150) * SCALES + 2 * random_frames(6, 2)[labels] + 7).astype("f")
    means = np.array([frames[labels == label].mean(axis=0) for label in range(6)])[labels]
    within, between = np.cov((frames - means).T, bias=True), np.cov(means.T, bias=True)
    best = scipy.linalg.eigvalsh(between, within)[::-1][:3]
    matrix = estimate_lda([(frames[:999], labels[:999]), (frames[999:], labels[999:])], 6, 5, 3)

    np.testing.assert_allclose(matrix @ within @ matrix.T, np.eye(3), atol=2e-3)
    np.testing.assert_allclose(matrix @ between @ matrix.T, np.diag(best), 2e-3, 1e-3)


@pytest.mark.parametrize(("order", "window"), [(0, 2), (1, 2), (2, 1), (2, 2), (2, 4), (3, 2)])
def test_static_columns_are_told_from_their_derivatives(order, window):
    noise = np.random.default_rng(0).standard_normal((2000, 12))
    static = scipy.signal.lfilter([1], [1, -0.9], noise, axis=0).astype("f")

    assert static_columns(with_deltas(static, order=order, window=window)) == 12


def test_a_variance_is_smoothed_towards_that_of_its_own_pdf():
    sizes, moments = np.array([10, 30, 20]), Moments.zeros(3, 5)
    owners = np.repeat(np.arange(3, dtype=np.int32), sizes)
    frames = random_frames(60) * (1 + owners[:, None]).astype("f") + 3
    add_by_class(moments, frames, owners)
    own = np.array([frames[owners == m].var(axis=0) for m in range(3)])
    pooled = [(10 * own[0] + 30 * own[1]) / 40] * 2 + [own[2]]
    new = estimate_gmms(random_gmms([2, 1]), moments, np.zeros(5), smoothing=15)

    np.testing.assert_allclose(new.weights, [0.25, 0.75, 1])
    np.testing.assert_allclose(new.means[1], frames[10:40].mean(axis=0), 1e-5)
    expected = (sizes[:, None] * own + 15 * np.array(pooled)) / (sizes[:, None] + 15)
    np.testing.assert_allclose(new.variances, expected, 1e-5)


@pytest.mark.parametrize("trainer", ["baum-welch", "viterbi", "tying"])
def test_the_floor_is_a_share_of_each_dimensions_variance(aligned, trainer):
    model, speech = word_model(), aligned.speech
    if trainer == "baum-welch":
        settings, graphs = DigitsSettings(variance_floor=0.99), phone_graphs(model, speech)
        model, _ = baum_welch(model, speech, graphs, settings, threads=1)
    elif trainer == "viterbi":
        model, _ = aligned.reestimate(model, DigitsSettings(variance_floor=0.99))
    else:
        model = tied(TriphoneSettings(variance_floor=0.99), model, aligned, 12)
    floor = 0.99 * speech.batches[0].frames.var(axis=0)

    np.testing.assert_allclose(model.gmms.variances.min(axis=0), floor, 1e-3)


def test_tree_statistics_sum_the_frames_of_each_state_in_its_context(aligned):
    frames, alignment, silences = aligned.speech.batches[0].frames, aligned.alignments[0], (1, 2)
    phone_at = dict(zip(enumerate(alignment.utterances), alignment.phones, strict=True))
    expected = defaultdict(float)
    for frame, (token, state) in zip(frames, frame_labels(alignment), strict=True):
        utterance = alignment.utterances[token]
        left, phone, right = (phone_at.get((token + step, utterance), 0) for step in (-1, 0, 1))
        context = (0, phone, 0, state) if phone in silences else (left, phone, right, state)
        expected[context] += 2 * np.array([1, *frame, *frame**2])
    found = context_statistics([(frames, alignment)] * 2, (5, 3), silences)

    assert list(map(tuple, found.contexts)) == sorted(expected)
    np.testing.assert_allclose(found.rows, [expected[key] for key in sorted(expected)], 1e-5, 1e-4)


def test_the_gain_of_a_split_is_the_gain_in_log_likelihood():
    yes, no = random_frames(70) * SCALES + 1, random_frames(30, 1).astype(float)
    parts = yes.astype(float), no, np.concatenate([yes, no])
    rows = np.array([[len(x), *x.sum(axis=0), *(x**2).sum(axis=0)] for x in parts])
    plain = [scipy.stats.norm.logpdf(x, x.mean(axis=0), x.std(axis=0)).sum() for x in parts]

    gain = log_likelihoods(rows, np.full(5, 1e-9)) @ [1, 1, -1]
    assert gain == pytest.approx(np.dot(plain, [1, 1, -1]))


def test_transitions_are_counted_frame_by_frame(aligned):
    model, alignment, steps = word_model(), aligned.alignments[0], Counter()
    for token, labels in groupby(frame_labels(alignment), key=lambda label: label[0]):
        phone = alignment.phones[token]
        states = [*(state for _, state in labels), model.topologies[phone].num_states]
        steps.update((phone, *step) for step in pairwise(states))
    arcs = [(phone, s, t) for phone, hmm in enumerate(model.topologies) for s, t, _ in hmm.arcs]

    assert alignment.transition_counts(model.topologies)[1:].tolist() == [steps[a] for a in arcs]


def test_transitions_are_shares_of_their_state_with_a_floor_unless_it_is_starved():
    old = PhoneHmm(0, ()), left_to_right(2), left_to_right(1)
    _, first, second = estimate_topologies(old, np.array([99.0, 30, 10, 0, 50, 1, 1]))

    assert [p for _, _, p in first.arcs] == pytest.approx([0.75, 0.25, 0.01 / 1.01, 1 / 1.01])
    assert second == old[2]
