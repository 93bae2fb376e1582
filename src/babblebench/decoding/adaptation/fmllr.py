"""Feature-space MLLR (Gales 1998): the W = [A b] under which frames A x + b are likeliest.

With z = [x; 1], it maximises  count ln |A| + sum_d (w_d . k_d - w_d G_d w_d / 2).
"""

import math
from typing import NamedTuple, Self

import numpy as np

from babblebench.decoding.adaptation.settings import AdaptationSettings
from babblebench.decoding.gmm import Gmms, PackedGmms, as_frames
from babblebench.decoding.transform import weighted_scatters
from babblebench.simd.kernels import inner_kernel, kernel
from babblebench.support.arrays import Float32, Float64, Floats, Int32, Ints

SWEEPS = 40
_RIDGE = 1e-6
"""A pull towards the identity. It covers the rounding of the statistics of a constant column."""


class FmllrStatistics(NamedTuple):
    frames: float
    linear: Float64
    """(dimensions, dimensions + 1): k_d = sum_t,m gamma_tm mean_md / variance_md z_t."""
    quadratic: Float64
    """G_d = sum_t,m gamma_tm / variance_md z_t z_t'."""

    @classmethod
    def zeros(cls, dimension: int) -> Self:
        size = dimension + 1
        return cls(0.0, np.zeros((dimension, size)), np.zeros((dimension, size, size)))

    def plus(self, other: Self, weight: float = 1.0) -> Self:
        return type(self)(
            self.frames + weight * other.frames,
            self.linear + weight * other.linear,
            self.quadratic + weight * other.quadratic,
        )


class Adapter:
    """From a speaker's aligned frames to a transform, as far from identity as they warrant.

    A transform of None stands for a speaker who is not adapted to. Thread-safe.
    """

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


def fmllr_statistics(
    gmms: Gmms, frames: Float32, pdfs: Int32, weights: Floats, guide: tuple[Gmms, Float32]
) -> FmllrStatistics:
    """Of unadapted frames, each with its pdf and weight.

    ``guide`` shares each frame among its pdf's Gaussians. It is either the unadapted twin of
    ``gmms`` with the same frames, or ``gmms`` with the frames as they were last transformed.
    """
    used = np.flatnonzero(weights)
    precisions, pulls = np.zeros((2, len(used), gmms.dimension), np.float32)
    seen = as_frames(guide[1][used])
    _add_expected(gmms.packed, guide[0].packed, seen, pdfs[used], precisions, pulls)
    return _statistics(frames[used], weights[used], precisions, pulls)


def expected_statistics(gmms: Gmms, pdf_weights: Floats) -> FmllrStatistics:
    """Of one frame that is drawn from the model itself. Their transform is the identity."""
    weights = gmms.weights * pdf_weights[gmms.owners]
    weights, precisions = weights / weights.sum(), 1 / gmms.variances
    found = _statistics(gmms.means, weights, precisions, precisions * gmms.means)
    diagonal = np.arange(gmms.dimension)
    found.quadratic[:, diagonal, diagonal] += (precisions.T * weights) @ gmms.variances
    return found


def _statistics(
    frames: Floats, weights: Floats, precisions: Floats, pulls: Floats
) -> FmllrStatistics:
    extended = np.column_stack([frames, np.ones(len(frames), np.float32)])
    linear = np.matmul(pulls.T * weights, extended, dtype=np.float64)
    quadratic = weighted_scatters(extended, precisions * weights[:, None])
    return FmllrStatistics(float(weights.sum()), linear, quadratic)


def estimate_fmllr(statistics: FmllrStatistics) -> Float64:
    """(dimensions, dimensions + 1), improved a row at a time from the identity."""
    count, linear, quadratic = statistics
    matrix, ridges = np.eye(*linear.shape), _RIDGE * np.diagonal(quadratic, axis1=1, axis2=2)
    inverses = np.linalg.inv(quadratic + ridges[:, :, None] * np.eye(linear.shape[1]))
    _sweep_rows(count, linear + ridges * matrix, inverses.astype(float), matrix)
    return matrix


def transformed(frames: Float32, matrix: Float64) -> Float32:
    mapped: Float32 = np.matmul(frames, matrix[:, :-1].T, dtype=np.float32)
    mapped += matrix[:, -1].astype(np.float32)
    return mapped


@kernel
def _add_expected(
    gmms: PackedGmms,
    guide: PackedGmms,
    frames: Float32,
    pdfs: Int32,
    precisions: Float32,
    pulls: Float32,
) -> None:
    """For each frame, 1 / variance and mean / variance, averaged over its pdf's Gaussians."""
    shares = np.empty(len(guide.constants))
    for time in range(len(frames)):
        first, last = guide.offsets[pdfs[time]], guide.offsets[pdfs[time] + 1]
        best, total = -np.inf, 0.0
        for m in range(first, last):
            score = guide.constants[m]
            for d in range(frames.shape[1]):
                distance = frames[time, d] * guide.terms[m, d, 0] + guide.terms[m, d, 1]
                score -= distance * distance
            shares[m] = max(score, -1e30)
            best = max(best, shares[m])
        for m in range(first, last):
            shares[m] = math.exp(shares[m] - best)
            total += shares[m]
        for m in range(first, last):
            twice = np.float32(2 * shares[m] / total)
            for d in range(frames.shape[1] if twice > 1e-6 else 0):
                precisions[time, d] += twice * gmms.terms[m, d, 0] * gmms.terms[m, d, 0]
                pulls[time, d] -= twice * gmms.terms[m, d, 0] * gmms.terms[m, d, 1]


@kernel
def _sweep_rows(count: float, linear: Float64, inverses: Float64, matrix: Float64) -> None:
    """w_d = (alpha p_d + k_d) / G_d, where p_d is the row's cofactors. ``matrix`` starts as I.

    Row d of ``cofactors`` is column d of 1 / A, which follows each change by Sherman-Morrison.
    """
    size = len(matrix)
    cofactors, direction, change = matrix.copy(), np.empty(size + 1), np.empty(size + 1)
    for step in range(SWEEPS * size):
        row, e1, e2 = step % size, 0.0, 0.0
        for i in range(size + 1):
            direction[i] = _dot(inverses[row, i], cofactors[row])
            e1 += direction[i] * cofactors[row, i]
            e2 += direction[i] * linear[row, i]
        # Of the two roots of  e1 alpha^2 + e2 alpha = count,  the smaller gives more likelihood.
        alpha = 2 * count / (e2 + math.copysign(math.sqrt(e2 * e2 + 4 * e1 * count), e2))
        for i in range(size + 1):
            change[i] = alpha * direction[i] + _dot(inverses[row, i], linear[row]) - matrix[row, i]
            matrix[row, i] += change[i]
            direction[i] = cofactors[row, i]
        growth = 1 + _dot(change, direction)
        for other in range(size):
            share = _dot(change, cofactors[other]) / growth
            for i in range(size):
                cofactors[other, i] -= share * direction[i]


@inner_kernel
def _dot(a: Float64, b: Float64) -> float:
    total = 0.0
    for i in range(len(a)):
        total += a[i] * b[i]
    return total
