"""Mean and variance normalisation, and deltas, as Kaldi computes them."""

from functools import cache

import numpy as np

from babblebench.frontends.time_filters import filter_over_time
from babblebench.simd.kernels import kernel
from babblebench.support.arrays import Float32, Float64

_VARIANCE_FLOOR = 1e-10


@kernel
def moments(features: Float32) -> Float64:
    """Kaldi's CMVN statistics: [[sums, frame count], [sums of squares, 0]]. They add up."""
    frames, dimensions = features.shape
    statistics = np.zeros((2, dimensions + 1))
    for t in range(frames):
        for d in range(dimensions):
            value = np.float64(features[t, d])
            statistics[0, d] += value
            statistics[1, d] += value * value
    statistics[0, dimensions] = frames
    return statistics


def normalised(features: Float32, statistics: Float64, *, variance: bool) -> Float32:
    """Less the mean, and perhaps over the standard deviation. A constant column becomes zero."""
    mean, square = statistics[:, :-1] / statistics[0, -1]
    centred: Float32 = features - mean.astype(np.float32)
    if variance:
        centred /= np.sqrt(np.maximum(square - mean**2, _VARIANCE_FLOOR)).astype(np.float32)
    return centred


def with_deltas(features: Float32, *, order: int = 2, window: int = 2) -> Float32:
    """Append ``order`` derivatives, d_t = sum_k k x_{t+k} / sum_k k^2, repeating the end frames."""
    return filter_over_time(features, _delta_filters(order, window)) if order else features


@cache
def _delta_filters(order: int, window: int) -> Float32:
    steps = np.arange(-window, window + 1)
    filters = [np.ones(1)]
    for _ in range(order):
        filters.append(np.convolve(filters[-1], steps / (steps @ steps)))
    return np.array([np.pad(f, order * window - len(f) // 2) for f in filters], np.float32)
