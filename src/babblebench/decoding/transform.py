"""A linear map of spliced frames, as Kaldi's `splice-feats | transform-feats` applies it.

Also the scatter matrices from which MLLT and fMLLR estimate theirs.
"""

from dataclasses import dataclass

import numpy as np

from babblebench.support.arrays import Float32, Float64, Floats

MAX_TRANSFORMED = 200
"""Dimensions. The statistics grow with their cube."""
_BLOCK = 1024


@dataclass(frozen=True, eq=False)
class Transform:
    matrix: Floats
    """(outputs, (2 splice + 1) x inputs): Kaldi's final.mat."""
    splice: int = 0
    """Frames joined on each side."""

    @property
    def input_dimension(self) -> int:
        return int(self.matrix.shape[1]) // (2 * self.splice + 1)

    def __call__(self, frames: Floats) -> Float32:
        mapped: Float32 = np.matmul(spliced(frames, self.splice), self.matrix.T, dtype=np.float32)
        return mapped


def spliced(frames: Floats, context: int) -> Floats:
    """Each frame with its neighbours, earliest first. The first and last frames are repeated."""
    if context == 0:
        return frames
    rows = np.arange(len(frames))[:, None] + np.arange(-context, context + 1)
    return frames.take(rows, axis=0, mode="clip").reshape(-1, rows.shape[1] * frames.shape[1])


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
