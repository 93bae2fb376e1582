"""Gaussians, forward, backward and Viterbi against SciPy, hmmlearn and brute force."""

from itertools import product

import numpy as np
import pytest
from helpers.models import heard_by, plain_log_likelihoods, random_frames, random_gmms, word_model
from hmmlearn.base import BaseHMM
from scipy.special import logsumexp, softmax

from babblebench.decoding.gmm import Gmms
from babblebench.decoding.search.scores import GmmScorer
from babblebench.decoding.search.word_loop import WordLoop
from babblebench.decoding.training.forward_backward import forward_backward
from babblebench.decoding.training.graphs import expand, phone_graph
from babblebench.decoding.training.statistics import Moments, Posteriors, add_posteriors
from babblebench.decoding.training.trellis import Trellis

pytestmark = pytest.mark.xdist_group("decoding")


class GivenScores(BaseHMM):
    def _compute_log_likelihood(self, scores):
        return scores


def graph_of(model, words):
    graph = expand(model, phone_graph(model, [words])).graph
    sources = np.repeat(np.arange(len(graph.pdfs)), np.diff(graph.first_arcs))
    matrix = np.zeros((len(graph.pdfs),) * 2)
    np.add.at(matrix, (sources, graph.targets), graph.probabilities)
    return graph, matrix


def every_path(graph, scores):
    """The log probability and the arcs of each way from the start to the end."""
    paths = [(0.0, [], 0)]
    for row in [*scores, None]:
        paths = [
            (
                total
                + np.log(graph.probabilities[arc])
                + (0 if row is None else row[graph.pdfs[to]]),
                [*arcs, arc],
                to,
            )
            for total, arcs, state in paths
            for arc in range(graph.first_arcs[state], graph.first_arcs[state + 1])
            if ((to := graph.targets[arc]) == len(graph.pdfs) - 1) == (row is None)
        ]
    return np.array([path[0] for path in paths]), np.array([path[1] for path in paths])


def occupancies(posteriors, shape):
    table = np.zeros(shape)
    np.add.at(table, posteriors[:2], posteriors.weights)
    return table


@pytest.mark.parametrize("dimension", [1, 4, 39])
def test_log_likelihoods_match_scipy(dimension):
    gmms, frames = random_gmms([1, 3, 9], dimension), 3 * random_frames(70, 0, dimension)

    np.testing.assert_allclose(
        gmms.log_likelihoods(frames), plain_log_likelihoods(gmms, frames), 2e-5
    )


def test_statistics_are_the_frames_weighted_by_each_gaussians_share():
    gmms, frames, moments = random_gmms([4]), random_frames(100), Moments.zeros(4, 5)
    single = Gmms(np.arange(5), np.ones(4), gmms.means, gmms.variances)
    shares = softmax(plain_log_likelihoods(single, frames) + np.log(gmms.weights), axis=1)
    likeliest = add_posteriors(moments, gmms, frames, Posteriors.certain(np.zeros(100, np.int32)))

    assert likeliest.tolist() == shares.argmax(axis=1).tolist()
    for ours, values in zip(moments, (np.ones(100), frames, frames**2), strict=True):
        np.testing.assert_allclose(ours, shares.T @ values, atol=5e-3)


def summed(model, graph, frames, beam=250):
    return forward_backward(
        model.gmms, graph, np.zeros(1), frames, np.array([0, len(frames)]), beam=beam
    )


def test_the_recursions_match_a_sum_over_every_path():
    model, frames = word_model(), random_frames(9)
    graph, _ = graph_of(model, ["x", "y"])
    totals, arcs = every_path(graph, plain_log_likelihoods(model.gmms, frames))
    shares = np.broadcast_to(softmax(totals)[:, None], arcs.shape)
    trellis = Trellis(model.gmms, graph, beam=250)
    total, posteriors, arc_uses = summed(model, graph, frames)
    counts = np.bincount(graph.transitions, arc_uses)

    assert total == pytest.approx(logsumexp(totals), 1e-5)
    found = occupancies(posteriors, (9, model.gmms.num_pdfs))
    for time in range(9):
        pdfs = graph.pdfs[graph.targets[arcs[:, time]]]
        np.testing.assert_allclose(
            found[time], np.bincount(pdfs, shares[:, 0], found.shape[1]), atol=5e-4
        )
    uses = np.bincount(graph.transitions[arcs].ravel(), shares.ravel(), len(counts))
    np.testing.assert_allclose(counts[1:], uses[1:], atol=1e-4)
    assert trellis.forward(frames, 0) == pytest.approx(totals.max(), 1e-5)
    assert trellis.best_path().tolist() == arcs[totals.argmax()].tolist()


def test_the_recursions_match_hmmlearn_on_a_long_utterance():
    model, frames = word_model(8), random_frames(150)
    graph, matrix = graph_of(model, ["x", "y", "y", "x"])
    size, matrix[-1, -1] = len(matrix), 1
    # hmmlearn lets a path end anywhere, so one more frame is added that only the end can emit.
    scores = np.full((151, size), -1e9)
    scores[:-1, 1:-1] = plain_log_likelihoods(model.gmms, frames)[:, graph.pdfs[1:-1]]
    scores[-1, -1] = 0
    peer = GivenScores(size)
    peer.startprob_, peer.transmat_ = matrix[0], matrix
    total, gammas = peer.score_samples(scores)
    best, states = peer.decode(scores)
    trellis = Trellis(model.gmms, graph, beam=250)
    ours, posteriors, _ = summed(model, graph, frames)

    assert ours == pytest.approx(total, 1e-5)
    found = occupancies(posteriors, (150, model.gmms.num_pdfs))
    np.testing.assert_allclose(found, gammas[:-1] @ np.eye(found.shape[1])[graph.pdfs], atol=1e-3)
    assert trellis.forward(frames, 0) == pytest.approx(best, 1e-5)
    assert graph.targets[trellis.best_path()].tolist() == states.tolist()


@pytest.mark.parametrize("tokens", [1, 333, 2000])
@pytest.mark.parametrize("beam", [8, 250])
def test_an_utterance_that_outgrows_memory_gets_the_very_same_results(tokens, beam, monkeypatch):
    model, frames = word_model(8), random_frames(400)
    graph, _ = graph_of(model, ["x", "y", "y", "x"] * 3)

    def results():
        trellis = Trellis(model.gmms, graph, beam=beam)
        total, posteriors, counts = summed(model, graph, frames, beam)
        best = trellis.forward(frames, 0)
        return [total, best], [*posteriors, counts, trellis.best_path()]

    scores, whole = results()
    monkeypatch.setattr("babblebench.decoding.training.trellis.MAX_TOKENS", tokens)
    monkeypatch.setattr("babblebench.decoding.training.forward_backward.MAX_CELLS", tokens)
    totals, in_stretches = results()

    assert totals == pytest.approx(scores, rel=1e-12)
    for found, expected in zip(in_stretches, whole, strict=True):
        assert np.array_equal(found, expected)


def test_utterances_of_a_batch_leave_no_trace_in_each_other_even_if_one_has_no_path():
    model, frames, bounds = word_model(8), random_frames(203), np.array([0, 100, 103, 203])
    transcripts = [["x", "y"], ["y", "y"], ["y", "x", "x"]]
    graph, ends, _, _ = expand(model, phone_graph(model, transcripts))
    total, together, _ = forward_backward(model.gmms, graph, ends[:, 0], frames, bounds, beam=250)
    found = occupancies(together, (203, model.gmms.num_pdfs))

    assert total == -np.inf
    for words, first, last in zip(transcripts, bounds, bounds[1:], strict=False):
        _, alone, _ = summed(model, graph_of(model, words)[0], frames[first:last])
        expected = occupancies(alone, found[first:last].shape)
        np.testing.assert_array_equal(found[first:last], expected)
    assert found.sum() == pytest.approx(200, abs=0.1)


@pytest.mark.parametrize("penalty", [0, 3])
def test_the_word_loop_finds_the_best_of_all_word_strings(penalty):
    model = word_model()
    strings = [words for count in range(1, 6) for words in product("xy", repeat=count)]
    trellises = [Trellis(model.gmms, graph_of(model, words)[0], beam=250) for words in strings]
    for seed in range(10):
        frames = 2 * random_frames(11, seed)
        scores = [
            trellis.forward(frames, 0) - penalty * len(words)
            for trellis, words in zip(trellises, strings, strict=True)
        ]

        loop = WordLoop(model, GmmScorer(model.gmms), model.search)

        assert heard_by(loop, [frames], lm_weight=1, insertion_penalty=penalty) == [
            strings[np.argmax(scores)]
        ]


def test_a_path_may_not_end_inside_a_word():
    model = word_model(8)
    loop = WordLoop(model, GmmScorer(model.gmms), model.search)

    assert heard_by(loop, [random_frames(7), random_frames(0)]) == [(), ()]
    assert len(heard_by(loop, [random_frames(15)])[0]) == 1
