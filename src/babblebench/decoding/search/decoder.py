"""From the scores of frames to words or an alignment, whichever graph is searched."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from babblebench.decoding.recognisers import Words
from babblebench.decoding.search.beam import Pruning
from babblebench.decoding.search.lattice import Lattice
from babblebench.decoding.search.scores import FrameScorer, FrameScores
from babblebench.decoding.settings import SearchSettings
from babblebench.kaldi.model import TransitionModel
from babblebench.support.arrays import Float32, Int32


class Decoder(ABC):
    """Safe to call from several threads."""

    def __init__(
        self,
        transitions: TransitionModel,
        words: Mapping[int, str],
        settings: SearchSettings,
        *,
        joins_morphs: bool,
    ) -> None:
        self.transitions, self.settings = transitions, settings
        self._words, self._joins_morphs = words, joins_morphs
        self._pdfs = transitions.pdfs()
        self._scale = 1 / settings.lm_weight

    def hypotheses(self, scores: FrameScores, weights: Sequence[SearchSettings]) -> list[Words]:
        """The best words at each of ``weights``, from one search at the decoder's own."""
        own = self.settings
        lattice_beam = 0.0 if list(weights) == [own] else own.lattice_beam
        lattice = self._lattice(scores, own.beam, own.max_active, lattice_beam)
        return [self._best_words(lattice, each) for each in weights]

    def alignment(
        self, scores: FrameScores, *, beam: float | None = None, max_active: int | None = None
    ) -> Int32:
        """The best path's transition-id at each frame. Empty if every path came to a dead end."""
        own = self.settings
        lattice = self._lattice(scores, beam or own.beam, max_active or own.max_active, 0.0)
        ids = lattice.transition_ids[lattice.best_path(own.lm_weight, own.insertion_penalty)]
        return np.compress(ids != 0, ids)

    @property
    @abstractmethod
    def vocabulary(self) -> Collection[str]:
        """All that some path writes."""

    @abstractmethod
    def effort(self, scores: FrameScores) -> int:
        """The graph states that a search reaches, summed over the frames."""

    @abstractmethod
    def _search(self, scores: FrameScores, pruning: Pruning) -> Lattice:
        """The best path, and those within the lattice beam of it."""

    def _lattice(
        self, scores: FrameScores, beam: float, max_active: int, lattice_beam: float
    ) -> Lattice:
        if scores.num_pdfs <= self._pdfs.max():  # Kernels do not check their indices.
            raise ValueError(f"scores of {scores.num_pdfs} pdfs, not {self._pdfs.max() + 1}")
        return self._search(scores, Pruning(self._scale, float(beam), max_active, lattice_beam))

    def _best_words(self, lattice: Lattice, weights: SearchSettings) -> Words:
        labels = lattice.words[lattice.best_path(weights.lm_weight, weights.insertion_penalty)]
        units = tuple(self._words[label] for label in labels[labels != 0].tolist())
        if not self._joins_morphs:
            return units
        from babblebench.decoding.language.morphs import join_morphs

        return join_morphs(units)


@dataclass(frozen=True)
class OnePass:
    """The recogniser that searches each utterance once, on its own."""

    scorer: FrameScorer
    decoder: Decoder
    adapts = False

    @property
    def input_dimension(self) -> int:
        return self.scorer.input_dimension

    @property
    def vocabulary(self) -> Collection[str]:
        return self.decoder.vocabulary

    def recognise(
        self, utterances: Sequence[Float32], weights: Sequence[SearchSettings]
    ) -> Iterator[list[Words]]:
        return (self.decoder.hypotheses(self.scorer.scores(u), weights) for u in utterances)
