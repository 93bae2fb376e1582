"""Recursive filters along time."""

import numpy as np

from babblebench.simd.kernels import kernel
from babblebench.support.arrays import Float32, Float64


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
