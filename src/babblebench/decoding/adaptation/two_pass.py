"""Recognising a speaker, adapting to what was heard, and recognising again."""

from collections.abc import Collection, Iterator, Sequence

import numpy as np

from babblebench.decoding.adaptation.fmllr import Adapter, FmllrStatistics
from babblebench.decoding.gmm import Gmms
from babblebench.decoding.model import Adaptation
from babblebench.decoding.recognisers import Words
from babblebench.decoding.search.decoder import Decoder
from babblebench.decoding.search.scores import FrameScores, GmmScorer
from babblebench.decoding.settings import SearchSettings
from babblebench.decoding.transform import Transform
from babblebench.support.arrays import Float32, Float64


class TwoPass:
    """The recogniser of speaker-adapted models, ours and Kaldi's. It reads no transcript."""

    adapts = True

    def __init__(
        self,
        gmms: Gmms,
        transform: Transform | None,
        adaptation: Adaptation,
        silence_phones: Collection[int],
        decoder: Decoder,
        *,
        final: Gmms | None = None,
    ) -> None:
        """``final`` scores the last pass, if that has Gaussians of its own."""
        self._final = final
        silent = [s.pdf for s in decoder.transitions.states if s.phone in silence_phones]
        self._adapter = Adapter(
            gmms, adaptation.unadapted, np.array(silent, int), adaptation.settings
        )
        self._scorer, self.decoder = GmmScorer(gmms, transform), decoder
        self._pdfs = decoder.transitions.pdfs()

    @property
    def input_dimension(self) -> int:
        return self._scorer.input_dimension

    @property
    def vocabulary(self) -> Collection[str]:
        return self.decoder.vocabulary

    def recognise(
        self, utterances: Sequence[Float32], weights: Sequence[SearchSettings]
    ) -> Iterator[list[Words]]:
        transform = None
        for _ in range(self._adapter.settings.passes - 1):
            if (transform := self._speaker_transform(utterances, transform)) is None:
                break
        for features in utterances:
            scores = self._scores(self._scorer.scores(features).frames, transform)
            if self._final and transform is not None:
                scores = FrameScores.of_gmms(self._final, scores.frames)
            yield self.decoder.hypotheses(scores, weights)

    def _speaker_transform(
        self, utterances: Sequence[Float32], last: Float64 | None
    ) -> Float64 | None:
        adapter, search = self._adapter, self.decoder.settings
        # However narrow, the beam must leave room for a word to pay its penalty.
        beam = min(max(adapter.settings.first_beam, 2 * abs(search.insertion_penalty)), search.beam)
        statistics = FmllrStatistics.zeros(adapter.gmms.dimension)
        for features in utterances:
            frames = self._scorer.scores(features).frames
            path = self.decoder.alignment(self._scores(frames, last), beam=beam)
            if len(path):
                statistics = statistics.plus(adapter.statistics(frames, self._pdfs[path], last))
        return adapter.transform(statistics)

    def _scores(self, frames: Float32, transform: Float64 | None) -> FrameScores:
        return FrameScores.of_gmms(*self._adapter.applied(frames, transform))
