"""Baum-Welch for one word, on hmmlearn.

hmmlearn lets a path end in any state, and spends most of its time between sequences. So each
take is followed by an end mark, which only one extra state can emit. That state lies between the
word's last state and its first: every take must pass through the whole word, and many takes make
one sequence.
"""

from collections.abc import Sequence
from itertools import groupby
from typing import Any

import numpy as np
from hmmlearn.base import ConvergenceMonitor
from hmmlearn.hmm import GMMHMM, CategoricalHMM
from numpy.typing import NDArray

from babblebench.decoding.words.codebook import nearest_codewords, train_codebook
from babblebench.support.arrays import Float64, Int64

_SEQUENCE_FRAMES = 2000
_TRANSITION_FLOOR = 1e-3
_WEIGHT_FLOOR = 1e-4
_STARVED = 1e-2
"""A Gaussian that explains less of a frame than this keeps its mean and variance."""
_END_FRAME = 1e6
"""In every dimension: no standardised frame comes near it."""


def fit_discrete(
    takes: Sequence[Int64], *, states: int, codewords: int, passes: int, floor: float
) -> tuple[Float64, Float64]:
    """Self-loop probabilities (states,) and emission probabilities (states, codewords)."""
    counts = np.zeros((states + 1, codewords + 1))
    counts[:states, :codewords] = counts[states, codewords] = 1
    np.add.at(counts, (_even_states(takes, states), np.concatenate(takes)), 1)
    model = CategoricalHMM(
        states + 1, n_features=codewords + 1, init_params="", params="te", implementation="scaling"
    )
    model.emissionprob_ = counts / counts.sum(axis=1, keepdims=True)
    stay = _fit(model, [take[:, None] for take in takes], np.array([[codewords]]), passes)
    floored = np.maximum(model.emissionprob_[:states, :codewords], floor)
    return stay, floored / floored.sum(axis=1, keepdims=True)


def fit_gaussian(
    takes: Sequence[Float64], *, states: int, gaussians: int, passes: int, floor: float
) -> tuple[Float64, Float64, Float64, Float64]:
    """Self-loop probabilities, weights, means and variances, from standardised frames."""
    frames, state_of = np.concatenate(takes), _even_states(takes, states)
    end = np.full((1, frames.shape[1]), _END_FRAME)
    mixtures = [_first_mixture(frames[state_of == s], gaussians, floor) for s in range(states)]
    mixtures.append(_first_mixture(end, gaussians, floor))
    model = _FlooredGmmHmm(states + 1, gaussians, min_covar=floor, init_params="", params="tmcw")
    model.weights_, model.means_, model.covars_ = map(np.stack, zip(*mixtures, strict=True))
    stay = _fit(model, takes, end, passes)
    return stay, model.weights_[:states], model.means_[:states], model.covars_[:states]


class _FlooredGmmHmm(GMMHMM):  # type: ignore[misc]
    """Starts from the parameters it is given, and holds `min_covar` in every pass."""

    def _init(self, frames: Float64, lengths: Any = None) -> None:
        # GMMHMM would run k-means even with nothing left to initialise.
        self.n_features = frames.shape[1]

    def _do_mstep(self, stats: dict[str, Any]) -> None:
        means, variances = self.means_, self.covars_  # type: ignore[has-type]
        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            super()._do_mstep(stats)
        starved = stats["post_mix_sum"][:, :, None] < _STARVED
        self.means_: Float64 = np.where(starved, means, self.means_)
        # hmmlearn takes the variance about the mean of the pass before.
        about_new_mean = self.covars_ - np.square(self.means_ - means)  # type: ignore[has-type]
        self.covars_ = np.where(starved, variances, np.maximum(about_new_mean, self.min_covar))
        weights = np.maximum(self.weights_, _WEIGHT_FLOOR)  # type: ignore[has-type]
        self.weights_ = weights / weights.sum(axis=1, keepdims=True)


class _FixedPasses(ConvergenceMonitor):  # type: ignore[misc]
    """Never stops early, and does not log the tiny losses of likelihood that floors cause."""

    converged = False

    def report(self, log_prob: float) -> None:
        self.history.append(log_prob)


def _fit(model: Any, takes: Sequence[NDArray[Any]], end: NDArray[Any], passes: int) -> Float64:
    """Train, and return each state's self-loop probability."""
    states = model.n_components - 1
    leave = min(states * len(takes) / sum(map(len, takes)), 1 - _TRANSITION_FLOOR)
    stay = np.append(np.full(states, 1 - leave), 0)
    model.startprob_ = np.eye(states + 1)[0]
    model.transmat_ = np.diag(stay) + np.roll(np.diag(1 - stay), 1, axis=1)
    model.n_iter, model.monitor_ = passes, _FixedPasses(0, passes, verbose=False)
    marked = np.concatenate([part for take in takes for part in (take, end)])
    model.fit(marked, _sequence_lengths([len(take) + 1 for take in takes]))
    stay = np.diag(model.transmat_)[:states]
    return np.asarray(np.clip(stay, _TRANSITION_FLOOR, 1 - _TRANSITION_FLOOR), np.float64)


def _sequence_lengths(take_lengths: list[int]) -> list[int]:
    """Runs of whole takes, short enough for hmmlearn's arrays over frames and Gaussians."""
    ends = zip(take_lengths, np.cumsum(take_lengths) // _SEQUENCE_FRAMES, strict=True)
    return [sum(length for length, _ in run) for _, run in groupby(ends, key=lambda end: end[1])]


def _even_states(takes: Sequence[NDArray[Any]], states: int) -> Int64:
    """The state of each frame when every take is cut into equal parts."""
    return np.concatenate([np.arange(len(take)) * states // len(take) for take in takes])


def _first_mixture(frames: Float64, size: int, floor: float) -> tuple[Float64, Float64, Float64]:
    means = train_codebook(frames, size)
    counts = np.bincount(nearest_codewords(frames, means), minlength=size) + 1
    return counts / counts.sum(), means, np.tile(np.maximum(frames.var(axis=0), floor), (size, 1))
