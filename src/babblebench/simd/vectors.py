"""Vectors of floats for kernels, which LLVM keeps in whatever registers the processor has.

numba's own vectoriser cannot follow a recursion, leaves sums in memory, and has no vector exp or
log without Intel's SVML. With one frame to a lane, a kernel reads as if it treated one frame:
``+ - * /``, ``abs`` and the functions here take two vectors, or a vector and a number.
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from babblebench.simd.kernels import inner_kernel, kernel
from babblebench.support.arrays import Floats

Vector = Any
"""Exists only inside kernels."""
Vectors = Any
"""A contiguous array seen as a sequence of vectors. Indices are not checked and do not wrap."""

_CACHE_LINE = 64
_LN2 = math.log(2)

undefined_widths: list[tuple[int, Callable[..., Any], Callable[..., Any]]] = []
"""They wait here for `lowering`, which imports numba and so is loaded only to compile."""


def _placeholder() -> Callable[..., Any]:
    def in_kernels_only(*_: Any) -> Any:
        raise TypeError("vectors exist only inside a kernel")

    return in_kernels_only


maximum, sqrt, rounded = _placeholder(), _placeholder(), _placeholder()
scaled = _placeholder()
"""x 2^n for a float32 x and a whole n."""
exponent = _placeholder()
"""floor(log2 x) for a positive float32 x."""


def vectors_of(width: int) -> tuple[Callable[[Floats], Vectors], Callable[[Any], Vector]]:
    """Two functions for kernels: one sees an array as vectors, one puts a float in every lane."""
    sequence, splat = _placeholder(), _placeholder()
    undefined_widths.append((width, sequence, splat))
    return sequence, splat


@kernel
def empty_aligned(size: int, dtype: Any) -> Floats:
    """Starts on a cache line, since a vector that straddles two costs two loads."""
    memory = np.empty(size + _CACHE_LINE, dtype)
    skip = (_CACHE_LINE - np.int64(memory.ctypes.data) % _CACHE_LINE) // memory.itemsize
    return memory[skip : skip + size]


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
