"""From a speaker's aligned frames to a transform, as far from identity as they warrant."""

import numpy as np

from babblebench.decoding.adaptation.fmllr import (
    FmllrStatistics,
    estimate_fmllr,
    expected_statistics,
    fmllr_statistics,
    transformed,
)
from babblebench.decoding.adaptation.settings import AdaptationSettings
from babblebench.decoding.gmm import Gmms
from babblebench.support.arrays import Float32, Float64, Int32, Ints


class Adapter:
    """A transform of None stands for a speaker who is not adapted to. Thread-safe."""

    def __init__(
        self, gmms: Gmms, unadapted: Gmms, silence_pdfs: Ints, settings: AdaptationSettings
    ) -> None:
        """``unadapted`` matches ``gmms`` Gaussian for Gaussian, and fits frames as they come."""
        self.gmms, self.unadapted, self.settings = gmms, unadapted, settings
        self._weights = np.ones(gmms.num_pdfs, np.float32)
        self._weights[silence_pdfs] = settings.silence_weight
        # The floor is for a model that has nothing but silence.
        self._prior = expected_statistics(gmms, np.maximum(self._weights, 1e-6))

    def applied(self, frames: Float32, transform: Float64 | None) -> tuple[Gmms, Float32]:
        """The Gaussians for a speaker, and the frames as those see them."""
        if transform is None:
            return self.unadapted, frames
        return self.gmms, transformed(frames, transform)

    def statistics(self, frames: Float32, pdfs: Int32, last: Float64 | None) -> FmllrStatistics:
        guide = self.applied(frames, last)
        return fmllr_statistics(self.gmms, frames, pdfs, self._weights[pdfs], guide)

    def transform(self, statistics: FmllrStatistics) -> Float64 | None:
        if statistics.frames < self.settings.min_frames:
            return None
        matrix = estimate_fmllr(statistics.plus(self._prior, self.settings.prior_frames))
        return matrix if np.isfinite(matrix).all() else None
