"""Histogram equalisation: each dimension of an utterance is given a normal distribution."""

from functools import lru_cache
from statistics import NormalDist

import numpy as np

from babblebench.simd.kernels import kernel
from babblebench.support.arrays import Float32, Int64


def heq(features: Float32) -> Float32:
    """The value of rank r of T becomes the normal quantile (r - 1/2) / T. Ties share their mean."""
    columns = np.ascontiguousarray(features.T)
    return _by_rank(columns, columns.argsort(axis=1), _quantiles(len(features)))


@lru_cache(maxsize=1024)
def _quantiles(count: int) -> Float32:
    shares = (np.arange(count) + 0.5) / count
    return np.fromiter(map(NormalDist().inv_cdf, shares.tolist()), np.float32, count)


@kernel
def _by_rank(columns: Float32, orders: Int64, quantiles: Float32) -> Float32:
    dimensions, frames = columns.shape
    out = np.empty((frames, dimensions), np.float32)
    for d in range(dimensions):
        values, order, first, total = columns[d], orders[d], 0, 0.0
        for rank in range(frames):
            total += quantiles[rank]
            if rank + 1 == frames or values[order[rank + 1]] != values[order[rank]]:
                for tied in range(first, rank + 1):
                    out[order[tied], d] = total / (rank + 1 - first)
                first, total = rank + 1, 0.0
    return out
