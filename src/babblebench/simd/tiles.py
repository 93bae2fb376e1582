"""Arithmetic on 16 frames at once, so that recursions along a frame still fill the vector unit.

Frames travel as *tiles*: arrays of shape (blocks, n, LANES) that hold frame t in the column
``[t // LANES, :, t % LANES]``. NumPy needs nothing more: ``matrix @ tiles`` maps every frame.
Inside a kernel, ``x = lanes(tiles[block])`` makes ``x[n]`` the n-th value of 16 frames, with the
usual operators, so the code reads as if it treated one frame. LLVM fits it to the processor.
"""

import math
from typing import Any

import numpy as np

from babblebench.simd.kernels import inner_kernel, kernel
from babblebench.simd.vectors import Vector, exponent, maximum, rounded, scaled, vectors_of
from babblebench.support.arrays import Float32, Floats

LANES = 16
_CACHE_LINE = 64
_LN2 = math.log(2)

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
def empty_aligned(size: int, dtype: Any) -> Floats:
    """Starts on a cache line, since a vector that straddles two costs two loads."""
    memory = np.empty(size + _CACHE_LINE, dtype)
    skip = (_CACHE_LINE - np.int64(memory.ctypes.data) % _CACHE_LINE) // memory.itemsize
    return memory[skip : skip + size]


@kernel
def empty_tiles(blocks: int, n: int, dtype: Any) -> Tiles:
    return empty_aligned(blocks * n * LANES, dtype).reshape((blocks, n, LANES))


@kernel
def empty_rows(rows: int) -> Float32:
    """One tile of float32: (rows, LANES)."""
    return empty_aligned(rows * LANES, np.float32).reshape(rows, LANES)


@inner_kernel
def filled(number: float) -> Vector:
    """A vector of float32."""
    return splat(np.float32(number))


@inner_kernel
def exp(x: Vector) -> Vector:
    """e^x for a float32 x <= 0, as 2^n e^r with |r| <= ln(2)/2. Good to 4e-6; never below e^-60."""
    x = maximum(x, -60.0)
    n = rounded(x * (1 / _LN2))
    r = x - n * _LN2
    return scaled(1 + r * (1 + r * (1 / 2 + r * (1 / 6 + r * (1 / 24 + r * (1 / 120))))), n)


@inner_kernel
def log(x: Vector) -> Vector:
    """ln x for a float32 x > 0, as n ln 2 + 2 atanh((m - 1)/(m + 1)) with m = x/2^n near 1."""
    n = exponent(x * math.sqrt(2))
    m = scaled(x, -n)
    s = (m - 1) / (m + 1)
    square = s * s
    return n * _LN2 + s * (2 + square * (2 / 3 + square * (2 / 5 + square * (2 / 7))))
