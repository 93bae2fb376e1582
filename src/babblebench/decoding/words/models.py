"""Left-to-right word models with no skips: recognising with them, and storing them."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from babblebench.decoding.gmm import Gmms
from babblebench.decoding.recognisers import Words
from babblebench.decoding.settings import SearchSettings
from babblebench.decoding.words.codebook import nearest_codewords
from babblebench.kaldi.model_files import (
    ModelFiles,
    read_model_files,
    reporting_damage,
    require,
    write_model_files,
)
from babblebench.simd.kernels import exact_kernel
from babblebench.support.arrays import Float32, Float64


class DiscreteEmissions:
    """A codebook (codewords, dimensions), and probabilities (words, states, codewords)."""

    kind = "discrete"

    def __init__(self, codebook: Float64, probabilities: Float64) -> None:
        require(codebook.ndim == 2 and probabilities.shape[2:] == (len(codebook),), "wrong shapes")
        require((probabilities > 0).all(), "a probability is not positive")
        self.arrays = {"codebook": codebook, "probabilities": probabilities}
        self.shape, self.dimension = probabilities.shape[:2], codebook.shape[1]
        self._logs = (
            np.log(probabilities).reshape(-1, len(codebook)).T.astype(np.float32, order="C")
        )

    def log_likelihoods(self, frames: Float32) -> Float32:
        """(frames, words x states)."""
        return self._logs[nearest_codewords(frames, self.arrays["codebook"])]


class GaussianEmissions:
    """Weights (words, states, Gaussians); means and variances with dimensions after those."""

    kind = "isolated"

    def __init__(self, weights: Float64, means: Float64, variances: Float64) -> None:
        require(means.ndim == 4 and means.shape == variances.shape, "wrong shapes")
        require(weights.shape == means.shape[:3], "wrong shapes")
        require(
            (weights > 0).all() and (variances > 0).all(), "a variance or weight is not positive"
        )
        self.arrays = {"weights": weights, "means": means, "variances": variances}
        self.shape, self.dimension = weights.shape[:2], means.shape[3]
        self._gmms = Gmms(
            np.arange(0, weights.size + 1, weights.shape[2], dtype=np.int32),
            weights.reshape(-1),
            means.reshape(weights.size, -1),
            variances.reshape(weights.size, -1),
        )

    def log_likelihoods(self, frames: Float32) -> Float32:
        """(frames, words x states)."""
        return self._gmms.log_likelihoods(frames)


@dataclass(frozen=True)
class WordModels:
    words: tuple[str, ...]
    stay: Float64
    """(words, states): the probability of a self-loop. The rest goes on, or out of the last."""
    emissions: DiscreteEmissions | GaussianEmissions

    def scores(self, frames: Float32) -> Float64:
        """The log-probability of each word's best path from its first state out of its last.

        An utterance with fewer frames than there are states has some frames repeated.
        """
        states = self.stay.shape[1]
        if len(frames) < states:
            frames = frames[np.arange(states) * len(frames) // states]
        log_likelihoods = np.ascontiguousarray(self.emissions.log_likelihoods(frames))
        return _best_paths(log_likelihoods, np.log(self.stay), np.log1p(-self.stay))

    def save(self, folder: Path) -> None:
        arrays: dict[str, NDArray[Any]] = {"stay": self.stay, **self.emissions.arrays}
        write_model_files(folder, ModelFiles(self.emissions.kind, {"words": self.words}, arrays))

    @classmethod
    def load(cls, folder: Path) -> Self:
        kind, description, stored = read_model_files(folder)
        with reporting_damage(folder):
            arrays = {name: array.astype(np.float64) for name, array in stored.items()}
            require(all(array.size for array in arrays.values()), "an array is empty")
            words, stay = tuple(description["words"]), arrays.pop("stay")
            emissions: DiscreteEmissions | GaussianEmissions = (
                DiscreteEmissions(**arrays) if kind == "discrete" else GaussianEmissions(**arrays)
            )
            require(all(word.split() == [word] for word in words), "a word is empty or has spaces")
            require(stay.shape == emissions.shape and len(stay) == len(words), "wrong shapes")
            require(((stay > 0) & (stay < 1)).all(), "a transition is not a probability")
            return cls(words, stay, emissions)


@dataclass(frozen=True)
class BestWord:
    """The recogniser of one word an utterance; none for an utterance with no frames."""

    models: WordModels
    adapts = False

    @property
    def input_dimension(self) -> int:
        return int(self.models.emissions.dimension)

    @property
    def vocabulary(self) -> Collection[str]:
        return self.models.words

    def recognise(
        self, utterances: Sequence[Float32], weights: Sequence[SearchSettings]
    ) -> Iterator[list[Words]]:
        for frames in utterances:
            best = (self.models.words[self.models.scores(frames).argmax()],) if len(frames) else ()
            yield [best] * len(weights)


@exact_kernel
def _best_paths(log_likelihoods: Float32, log_stay: Float64, log_leave: Float64) -> Float64:
    words, states = log_stay.shape
    best = np.full((words, states), -np.inf)
    for t in range(len(log_likelihoods)):
        for word in range(words):
            arriving = 0.0 if t == 0 else -np.inf
            for state in range(states):
                before = best[word, state]
                emitted = log_likelihoods[t, word * states + state]
                best[word, state] = max(arriving, before + log_stay[word, state]) + emitted
                arriving = before + log_leave[word, state]
    scores = np.empty(words)
    for word in range(words):
        scores[word] = best[word, states - 1] + log_leave[word, states - 1]
    return scores
