"""Filters along time, on frames x dimensions."""

import numpy as np

from babblebench.simd.kernels import kernel
from babblebench.support.arrays import Float32, Float64


@kernel
def filter_over_time(features: Float32, filters: Float32) -> Float32:
    """Frames x (filters x dimensions): each row of ``filters`` centred on each frame in turn."""
    (frames, dimensions), (count, taps) = features.shape, filters.shape
    padded = np.empty((frames + taps - 1) * dimensions, np.float32)
    for t in range(frames + taps - 1):
        source = min(max(t - taps // 2, 0), frames - 1)
        for d in range(dimensions):
            padded[t * dimensions + d] = features[source, d]
    out = np.empty((frames, count * dimensions), np.float32)
    for row in range(count):
        # Flat, so that the inner loop is long whatever the dimension.
        total = np.zeros(frames * dimensions, np.float32)
        for tap in range(taps):
            weight, shifted = filters[row, tap], padded[tap * dimensions :]
            for i in range(len(total) if weight else 0):
                total[i] += weight * shifted[i]
        for t in range(frames):
            for d in range(dimensions):
                out[t, row * dimensions + d] = total[t * dimensions + d]
    return out


@kernel
def fed_back(inputs: Float32, weights: Float64, before: Float32) -> Float32:
    """y_t = x_t + sum_k weights[k - 1] y_{t-k} in each column. ``before`` is y for all t < 0."""
    out = np.empty(inputs.shape, np.float32)
    for t in range(len(inputs)):
        row = out[t]
        for d in range(len(row)):
            row[d] = inputs[t, d]
        for k in range(1, len(weights) + 1):
            earlier, weight = out[t - k] if t >= k else before, np.float32(weights[k - 1])
            for d in range(len(row)):
                row[d] += weight * earlier[d]
    return out
