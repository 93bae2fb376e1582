"""Mixtures of diagonal Gaussians, and their log-likelihoods.

Frames are scored a tile at a time: ``LANES`` consecutive frames, one to a vector lane. A search
can therefore score a pdf when it first needs it, and have it ready for the rest of the tile.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from babblebench.simd.kernels import inner_kernel, kernel
from babblebench.simd.tiles import LANES, empty_rows, exp, filled, lanes, log
from babblebench.simd.vectors import Vector, maximum
from babblebench.support.arrays import Float32, Floats, Index, Int32, Ints

_LOWEST_SCORE = -1e30


class PackedGmms(NamedTuple):
    """What kernels take: ln w N(x) = constant - sum_d (scale_d x_d + shift_d)^2."""

    offsets: Int32
    constants: Float32
    terms: Float32
    """(Gaussians, dimensions, 2): scale and shift."""


@dataclass(frozen=True, eq=False)
class Gmms:
    """One mixture a pdf. Pdf p owns the Gaussians ``offsets[p]:offsets[p + 1]``."""

    offsets: Int32
    weights: Floats
    means: Floats
    """(Gaussians, dimensions)."""
    variances: Floats

    @property
    def num_pdfs(self) -> int:
        return len(self.offsets) - 1

    @property
    def dimension(self) -> int:
        return int(self.means.shape[1])

    @property
    def owners(self) -> Ints:
        """The pdf of each Gaussian."""
        return np.repeat(np.arange(self.num_pdfs), np.diff(self.offsets))

    @cached_property
    def packed(self) -> PackedGmms:
        variances = self.variances.astype(np.float64)
        scales = np.sqrt(0.5 / variances)
        log_weights = np.log(np.maximum(self.weights, 1e-30))
        return PackedGmms(
            np.array(self.offsets, np.int32),
            (log_weights - 0.5 * np.log(2 * np.pi * variances).sum(axis=1)).astype(np.float32),
            np.stack([scales, -scales * self.means], axis=2).astype(np.float32, order="C"),
        )

    def log_likelihoods(self, frames: Floats, pdfs: Ints | None = None) -> Float32:
        """ln sum_m w_m N(x; mean_m, variance_m), as (frames, pdfs). All pdfs by default."""
        if len(frames) and frames.shape[1] != self.dimension:
            raise ValueError(f"frames of {frames.shape[1]} dimensions, not {self.dimension}")
        return log_likelihoods(self.packed, as_frames(frames), pdfs)


def log_likelihoods(gmms: PackedGmms, frames: Float32, pdfs: Ints | None = None) -> Float32:
    every = np.arange(len(gmms.offsets) - 1, dtype=np.int32)
    chosen = every if pdfs is None else every[pdfs]
    scores = np.empty((len(frames), len(chosen)), np.float32)
    _score_frames(gmms, frames, chosen, scores)
    return scores


def as_frames(frames: Floats) -> Float32:
    """The one array type that kernels are compiled for."""
    return np.require(frames, np.float32, ["C", "W", "A"])


@inner_kernel
def load_tile(frames: Float32, first: int, tile: Float32) -> None:
    """Transpose frames from ``first`` on into ``tile``. The last frame fills any spare lanes."""
    for lane in range(LANES):
        frame = min(first + lane, len(frames) - 1)
        for d in range(len(tile)):
            tile[d, lane] = frames[frame, d]


@inner_kernel
def gaussian_scores(constants: Float32, terms: Float32, gaussian: Index, tile: Float32) -> Vector:
    """ln w N(x) for each frame of a tile (dimensions, LANES)."""
    # Squared distances, not a product with [x, x^2]: as many operations, and no cancellation.
    # Two sums, so that one multiply-add need not wait for the one before.
    even, odd = filled(constants[gaussian]), filled(0)
    last = len(tile) - 1
    for pair in range(len(tile) // 2):
        d = 2 * pair
        a = lanes(tile)[d] * terms[gaussian, d, 0] + terms[gaussian, d, 1]
        b = lanes(tile)[d + 1] * terms[gaussian, d + 1, 0] + terms[gaussian, d + 1, 1]
        even, odd = even - a * a, odd - b * b
    if last % 2 == 0:
        a = lanes(tile)[last] * terms[gaussian, last, 0] + terms[gaussian, last, 1]
        even = even - a * a
    return maximum(even + odd, _LOWEST_SCORE)


@inner_kernel
def score_pdf(gmms: PackedGmms, pdf: Index, tile: Float32, scores: Float32, row: Index) -> None:
    """Put a pdf's log-likelihood for each frame of a tile in ``scores[row]`` (rows, LANES)."""
    offsets, constants, terms = gmms
    best, total = gaussian_scores(constants, terms, np.int64(offsets[pdf]), tile), filled(1)
    for gaussian in range(offsets[pdf] + 1, offsets[pdf + 1]):
        score = gaussian_scores(constants, terms, gaussian, tile)
        higher = maximum(best, score)
        best, total = higher, total * exp(best - higher) + exp(score - higher)
    lanes(scores)[row] = best + log(total)


@kernel
def _score_frames(gmms: PackedGmms, frames: Float32, pdfs: Int32, scores: Float32) -> None:
    tile, by_pdf = empty_rows(frames.shape[1]), empty_rows(len(pdfs))
    for first in range(0, len(frames), LANES):
        load_tile(frames, first, tile)
        for row in range(len(pdfs)):
            score_pdf(gmms, np.int64(pdfs[row]), tile, by_pdf, row)
        for lane in range(min(LANES, len(frames) - first)):
            for row in range(len(pdfs)):
                scores[first + lane, row] = by_pdf[row, lane]
