"""Arithmetic on 16 frames at once, so that recursions along a frame still fill the vector unit.

Frames travel as *tiles*: arrays of shape (blocks, n, LANES) that hold frame t in the column
``[t // LANES, :, t % LANES]``. NumPy needs nothing more: ``matrix @ tiles`` maps every frame.
Inside a kernel, ``x = lanes(tiles[block])`` makes ``x[n]`` the n-th value of 16 frames, with the
usual operators, so the code reads as if it treated one frame. LLVM fits it to the processor.
"""

from typing import Any

import numpy as np

from babblebench.simd.kernels import kernel
from babblebench.simd.vectors import empty_aligned, vectors_of
from babblebench.support.arrays import Float32, Floats

LANES = 16

Tiles = Floats
"""Shape (blocks, n, LANES), C-contiguous."""

lanes, splat = vectors_of(LANES)
halves, splat_half = vectors_of(LANES // 2)
"""For work that fits the registers or the first-level cache only at half the width.

``halves(tile)[2 * n + half]`` is the n-th value of 8 frames.
"""


def tiled(rows: Floats) -> Tiles:
    """Frames x n as tiles. The last frame fills the spare lanes."""
    padded = np.pad(rows, ((0, -len(rows) % LANES), (0, 0)), "edge")
    return np.ascontiguousarray(padded.reshape(-1, LANES, rows.shape[1]).transpose(0, 2, 1))


def untiled(tiles: Tiles, count: int) -> Float32:
    """The first ``count`` frames, as frames x n."""
    rows = np.ascontiguousarray(tiles.transpose(0, 2, 1), np.float32)
    return rows.reshape(-1, tiles.shape[1])[:count]


@kernel
def empty_tiles(blocks: int, n: int, dtype: Any) -> Tiles:
    return empty_aligned(blocks * n * LANES, dtype).reshape((blocks, n, LANES))
