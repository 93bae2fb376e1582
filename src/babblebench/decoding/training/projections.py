"""LDA and MLLT: linear maps after which diagonal Gaussians fit better."""

from collections.abc import Iterable

import numpy as np

from babblebench.decoding.gmm import Gmms
from babblebench.decoding.training.statistics import Moments, add_by_class
from babblebench.decoding.transform import weighted_scatters
from babblebench.support.arrays import Float32, Float64, Int32, Ints

_LDA_RIDGE = 1e-3
"""Spliced deltas are nearly sums of spliced statics, which would make the scatter singular."""
_MLLT_RIDGE = 1e-6
_MLLT_SWEEPS = 10
_MOST_DERIVATIVES = 4
_DERIVED_CORRELATION = 0.5
"""Deltas over any usual window correlate with those over five frames by much more."""


def static_columns(frames: Float32) -> int:
    """How many columns come before the derivatives, if each block is the slope of the last."""
    if len(frames) < 5:
        return int(frames.shape[1])
    slopes = frames[3:-1] - frames[1:-3] + 2 * (frames[4:] - frames[:-4])
    both = np.stack([slopes, frames[2:-2]]).astype(np.float64)
    both -= both.mean(axis=1, keepdims=True)
    slope, value = both / np.maximum(both.std(axis=1, keepdims=True), 1e-30)
    for blocks in range(_MOST_DERIVATIVES + 1, 1, -1):
        size, rest = divmod(frames.shape[1], blocks)
        if not rest and (slope[:, :-size] * value[:, size:]).mean() > _DERIVED_CORRELATION:
            return int(size)
    return int(frames.shape[1])


def estimate_lda(
    labelled: Iterable[tuple[Float32, Int32]], classes: int, inputs: int, outputs: int
) -> Float64:
    """(outputs, inputs): the directions that part the classes best, with unit variance in one."""
    moments, scatter = Moments.zeros(classes, inputs), np.zeros((inputs, inputs))
    for frames, labels in labelled:
        add_by_class(moments, frames, labels)
        precise = frames.astype(np.float64)
        scatter += precise.T @ precise
    total = moments.counts.sum()
    mean, of_means = moments.sums.sum(axis=0) / total, moments.sums.T @ moments.means / total
    within, between = scatter / total - of_means, of_means - np.outer(mean, mean)
    within += np.diag(_LDA_RIDGE * np.maximum(np.diag(within), 1e-6))
    whitening = np.linalg.inv(np.linalg.cholesky(within))
    _, directions = np.linalg.eigh(whitening @ between @ whitening.T)
    return np.asarray(directions.T[::-1][:outputs] @ whitening, np.float64)


def mllt_scatters(gmms: Gmms, frames: Float32, gaussians: Ints) -> Float64:
    """G_d = sum_t (x_t - mean)(x_t - mean)' / variance_d, each frame with its own Gaussian."""
    return weighted_scatters(frames - gmms.means[gaussians], 1 / gmms.variances[gaussians])


def estimate_mllt(scatters: Float64, frames: int) -> Float64:
    """Maximise frames x ln |A| - sum_d a_d G_d a_d' / 2, a row at a time (Gales 1999)."""
    size = len(scatters)
    diagonals = np.diagonal(scatters, axis1=1, axis2=2)
    # A constant column is given the scatter at which it stays as it is.
    ridges = np.where(diagonals > _MLLT_RIDGE, _MLLT_RIDGE * diagonals, frames)
    inverses = np.linalg.inv(scatters + ridges[:, :, None] * np.eye(size))
    matrix = np.eye(size)
    for _ in range(_MLLT_SWEEPS):
        inverse = np.linalg.inv(matrix)
        for row in range(size):
            cofactors = inverse[:, row].copy()
            direction = inverses[row] @ cofactors
            change = direction * np.sqrt(frames / (cofactors @ direction)) - matrix[row]
            matrix[row] += change
            inverse -= np.outer(cofactors, change @ inverse) / (1 + change @ cofactors)
    return matrix
