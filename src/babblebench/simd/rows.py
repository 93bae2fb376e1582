"""Rows of 16 frames, one to a vector lane: the unit in which Gaussians are scored."""

import numpy as np

from babblebench.simd.kernels import inner_kernel, kernel
from babblebench.simd.vectors import Vector, empty_aligned, vectors_of
from babblebench.support.arrays import Float32

LANES = 16

rows_of, _splat = vectors_of(LANES)


@inner_kernel
def filled(number: float) -> Vector:
    return _splat(np.float32(number))


@kernel
def empty_rows(rows: int) -> Float32:
    """An array (rows, LANES)."""
    return empty_aligned(rows * LANES, np.float32).reshape(rows, LANES)
