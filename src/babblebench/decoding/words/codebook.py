"""Vector quantisation by Euclidean distance."""

import numpy as np

from babblebench.support.arrays import Float64, Floats, Int64

_LLOYD_PASSES = 12
_SPLIT = 0.1
"""How far the halves of a split codeword move, in standard deviations of its cell."""
_BLOCK = 512


def nearest_codewords(frames: Floats, codebook: Float64) -> Int64:
    """For (frames, dimensions) and (codewords, dimensions), the index of each nearest codeword."""
    half_norms = 0.5 * np.square(codebook).sum(axis=1)
    nearest = np.empty(len(frames), np.int64)
    for start in range(0, len(frames), _BLOCK):
        block = slice(start, start + _BLOCK)
        nearest[block] = (half_norms - frames[block] @ codebook.T).argmin(axis=1)
    return nearest


def train_codebook(frames: Float64, size: int) -> Float64:
    """Linde, Buzo and Gray: split the cells of most distortion, settle by k-means, and repeat.

    It draws no random numbers. A cell that no frame falls in keeps its codeword.
    """
    codebook: Float64 = frames.mean(axis=0, keepdims=True)
    while len(codebook) < size:
        cells = nearest_codewords(frames, codebook)
        counts, scatter = _cell_sums(np.square(frames - codebook[cells]), cells, len(codebook))
        widest = np.argsort(-scatter.sum(axis=1), kind="stable")[: size - len(codebook)]
        step = _SPLIT * np.sqrt(scatter / np.maximum(counts, 1))[widest]
        codebook = np.concatenate([codebook, codebook[widest] + step])
        codebook[widest] -= step
        for _ in range(_LLOYD_PASSES):
            counts, sums = _cell_sums(frames, nearest_codewords(frames, codebook), len(codebook))
            codebook = np.where(counts > 0, sums / np.maximum(counts, 1), codebook)
    return codebook


def _cell_sums(values: Float64, cells: Int64, size: int) -> tuple[Int64, Float64]:
    width = values.shape[1]
    sums = np.bincount(
        (cells[:, None] * width + np.arange(width)).ravel(), values.ravel(), size * width
    )
    return np.bincount(cells, minlength=size)[:, None], sums.reshape(size, width).astype(np.float64)
