"""The statistics that MLLT and fMLLR share: a scatter matrix for each dimension."""

import numpy as np

from babblebench.support.arrays import Float64, Floats

MAX_TRANSFORMED = 200
"""Dimensions. The statistics grow with their cube."""
_BLOCK = 1024


def weighted_scatters(vectors: Floats, weights: Floats) -> Float64:
    """G_d = sum_t weights_td vectors_t vectors_t'. Blocks are summed in single precision."""
    size = vectors.shape[1]
    scatters = np.zeros((weights.shape[1], size, size))
    for first in range(0, len(vectors), _BLOCK):
        columns = vectors[first : first + _BLOCK].T.astype(np.float32, "C")
        block = weights[first : first + _BLOCK].astype(np.float32)
        for row in range(size):
            scatters[:, row, : row + 1] += (columns[: row + 1] * columns[row] @ block).T
    return scatters + np.tril(scatters, -1).swapaxes(1, 2)
