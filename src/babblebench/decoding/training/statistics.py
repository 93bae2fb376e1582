"""Sums over frames, from which Gaussians are estimated."""

from typing import NamedTuple, Self

import numpy as np

from babblebench.decoding.gmm import Gmms, PackedGmms, gaussian_scores
from babblebench.simd.kernels import inner_kernel, kernel
from babblebench.simd.tiles import LANES, empty_rows, exp, filled, lanes
from babblebench.simd.vectors import maximum
from babblebench.support.arrays import Float32, Float64, Index, Int32, Int64

NEGLIGIBLE = 1e-4
"""A smaller share of a frame is not accumulated."""
_SMALLEST_VARIANCE = 1e-6
"""What a constant column is taken to have."""


class Moments(NamedTuple):
    """Counts (classes), and sums of frames and of their squares (classes, dimensions)."""

    counts: Float64
    sums: Float64
    squares: Float64

    @classmethod
    def zeros(cls, classes: int, dimension: int) -> Self:
        shape = (classes, dimension)
        return cls(np.zeros(classes), np.zeros(shape), np.zeros(shape))

    def add(self, other: Self) -> None:
        for ours, theirs in zip(self, other, strict=True):
            ours += theirs

    @property
    def means(self) -> Float64:
        return self.sums / np.maximum(self.counts, NEGLIGIBLE)[:, None]

    @property
    def variances(self) -> Float64:
        return self.squares / np.maximum(self.counts, NEGLIGIBLE)[:, None] - self.means**2

    def pooled(self) -> "Moments":
        """All classes as one."""
        return Moments(*(part.sum(axis=0, keepdims=True) for part in self))

    def overall_variance(self) -> Float64:
        variance: Float64 = np.maximum(self.pooled().variances[0], _SMALLEST_VARIANCE)
        return variance


class Posteriors(NamedTuple):
    """Frame ``times[i]`` belongs to ``pdfs[i]`` with ``weights[i]``."""

    times: Int32
    pdfs: Int32
    weights: Float32

    @classmethod
    def certain(cls, pdfs: Int32) -> Self:
        """From the pdf of each frame."""
        return cls(np.arange(len(pdfs), dtype=np.int32), pdfs, np.ones(len(pdfs), np.float32))


def add_posteriors(
    moments: Moments,
    gmms: Gmms,
    frames: Float32,
    posteriors: Posteriors,
    summed: Float32 | None = None,
) -> Int32:
    """Share each posterior among its pdf's Gaussians. Returns the likeliest one for each.

    ``summed`` is another form of the frames, to be added up in their place.
    """
    likeliest = np.empty(len(posteriors.times), np.int32)
    _add_posteriors(
        moments, gmms.packed, frames, frames if summed is None else summed, posteriors, likeliest
    )
    return likeliest


@kernel
def add_by_class(moments: Moments, frames: Float32, classes: Int32) -> None:
    for time in range(len(frames)):
        _add_frame(moments, np.int64(classes[time]), frames, time, 1.0)


@inner_kernel
def _add_frame(moments: Moments, row: Index, frames: Float32, time: Index, weight: float) -> None:
    counts, sums, squares = moments
    counts[row] += weight
    for d in range(frames.shape[1]):
        value = np.float64(frames[time, d])
        sums[row, d] += weight * value
        squares[row, d] += weight * value * value


@inner_kernel
def _share_out(gmms: PackedGmms, pdf: int, tile: Float32, shares: Float32) -> None:
    """P(Gaussian | frame, pdf) over a tile, a row for each of the pdf's Gaussians."""
    offsets, constants, terms = gmms
    first, count, rows = offsets[pdf], offsets[pdf + 1] - offsets[pdf], lanes(shares)
    best, total = filled(-np.inf), filled(0)
    for m in range(count):
        rows[m] = gaussian_scores(constants, terms, first + m, tile)
        best = maximum(best, rows[m])
    for m in range(count):
        rows[m] = exp(rows[m] - best)
        total += rows[m]
    for m in range(count):
        rows[m] /= total


@kernel
def _add_posteriors(
    moments: Moments,
    gmms: PackedGmms,
    frames: Float32,
    summed: Float32,
    posteriors: Posteriors,
    likeliest: Int32,
) -> None:
    """Pdf by pdf, so that every lane of a tile holds a frame that the pdf needs."""
    times, pdfs, weights = posteriors
    offsets = gmms.offsets
    order, ends = _grouped(pdfs, len(offsets) - 1)
    tile, shares = empty_rows(frames.shape[1]), empty_rows(len(gmms.constants))
    for pdf in range(len(ends) - 1):
        for first in range(ends[pdf], ends[pdf + 1], LANES):
            used = min(LANES, ends[pdf + 1] - first)
            for lane in range(LANES):
                time = np.uint32(times[order[first + min(lane, used - 1)]])
                for d in range(len(tile)):
                    tile[d, lane] = frames[time, d]
            _share_out(gmms, pdf, tile, shares)
            for lane in range(used):
                i, largest = order[first + lane], -1.0
                for m in range(offsets[pdf + 1] - offsets[pdf]):
                    weight = np.float64(weights[i] * shares[m, lane])
                    if weight > NEGLIGIBLE:
                        _add_frame(moments, offsets[pdf] + m, summed, np.int64(times[i]), weight)
                    if weight > largest:
                        largest, likeliest[i] = weight, offsets[pdf] + m


@kernel
def _grouped(keys: Int32, count: int) -> tuple[Int64, Int64]:
    """A counting sort: key k is at ``order[ends[k]:ends[k + 1]]``."""
    order, ends = np.empty(len(keys), np.int64), np.zeros(count + 2, np.int64)
    for key in keys:
        ends[key + 2] += 1
    for key in range(count):
        ends[key + 2] += ends[key + 1]
    for i in range(len(keys)):
        order[ends[keys[i] + 1]] = i
        ends[keys[i] + 1] += 1
    return order, ends[:-1]
