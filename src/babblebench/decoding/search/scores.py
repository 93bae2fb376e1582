"""Where the search gets the log-likelihood of each pdf at each frame."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, Protocol, Self

import numpy as np

from babblebench.decoding.gmm import Gmms, PackedGmms, as_frames, log_likelihoods, score_pdf
from babblebench.decoding.transform import Transform
from babblebench.simd.kernels import inner_kernel
from babblebench.simd.tiles import lanes
from babblebench.support.arrays import Float32, Floats, Index, Ints


class FrameScores(NamedTuple):
    """One utterance. Gaussians are scored when the search first asks, since most it never does."""

    frames: Float32
    """What the Gaussians see. If there are no Gaussians, the log-likelihoods (frames, pdfs)."""
    gmms: PackedGmms

    @classmethod
    def of_gmms(cls, gmms: Gmms, frames: Floats) -> Self:
        if len(frames) and frames.shape[1] != gmms.dimension:
            raise ValueError(f"frames of {frames.shape[1]} dimensions, not {gmms.dimension}")
        return cls(as_frames(frames), gmms.packed)

    @classmethod
    def given(cls, scores: Floats) -> Self:
        """From any other source, such as a network's outputs (frames, pdfs)."""
        offsets = np.zeros(scores.shape[1] + 1, np.int32)
        none = PackedGmms(offsets, np.empty(0, np.float32), np.empty((0, 0, 2), np.float32))
        return cls(as_frames(scores), none)

    @property
    def num_pdfs(self) -> int:
        return len(self.gmms.offsets) - 1

    def of_pdfs(self, pdfs: Ints) -> Float32:
        """(frames, ``pdfs``), for a search that needs them all."""
        if len(self.gmms.constants):
            return log_likelihoods(self.gmms, self.frames, pdfs)
        return self.frames.take(pdfs, axis=1)


class FrameScorer(Protocol):
    @property
    def input_dimension(self) -> int: ...

    def scores(self, features: Float32) -> FrameScores: ...


@dataclass(frozen=True)
class GmmScorer:
    gmms: Gmms
    transform: Transform | None = None

    @property
    def input_dimension(self) -> int:
        return self.transform.input_dimension if self.transform else self.gmms.dimension

    def scores(self, features: Float32) -> FrameScores:
        if not len(features):
            return FrameScores.of_gmms(self.gmms, np.empty((0, self.gmms.dimension), np.float32))
        frames = self.transform(features) if self.transform else features
        return FrameScores.of_gmms(self.gmms, frames)


class GivenScorer(NamedTuple):
    """For a model that scores every pdf at once, as a network does."""

    log_likelihoods: Callable[[Float32], Floats]
    input_dimension: int

    def scores(self, features: Float32) -> FrameScores:
        return FrameScores.given(self.log_likelihoods(features))


@inner_kernel
def score_tile(gmms: PackedGmms, pdf: Index, tile: Float32, scores: Float32) -> None:
    """Fill ``scores[pdf]`` for a tile of `FrameScores.frames`."""
    if len(gmms.constants):
        score_pdf(gmms, pdf, tile, scores, pdf)
    else:
        lanes(scores)[pdf] = lanes(tile)[pdf]
