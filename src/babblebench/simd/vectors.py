"""Vectors of floats for kernels, which LLVM keeps in whatever registers the processor has.

numba's own vectoriser cannot follow a recursion, leaves sums in memory, and has no vector exp or
log without Intel's SVML. With one frame to a lane, a kernel reads as if it treated one frame:
``+ - * /``, ``abs`` and the functions here take two vectors, or a vector and a number.

What is written here runs only where Python interprets a kernel. `lowering` gives numba the same.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from babblebench.support.arrays import Floats

Vector = Any
"""Exists only inside kernels."""
Vectors = Any
"""A contiguous array seen as a sequence of vectors. Indices are not checked and do not wrap."""

undefined_widths: list[tuple[int, Callable[..., Any], Callable[..., Any]]] = []
"""They wait here for `lowering`, which imports numba and so is loaded only to compile."""


class _Lanes(np.ndarray):
    """A value, as a number is: ``a += b`` makes a new one. Numbers take on its precision."""

    def __array_ufunc__(self, ufunc: Any, method: str, *inputs: Any, **_: Any) -> Vector:
        return ufunc(*(np.asarray(each, self.dtype) for each in inputs)).view(_Lanes)


class _Sequence:
    def __init__(self, array: Floats, width: int) -> None:
        flat = array.reshape(-1)
        self._rows = flat[: len(flat) - len(flat) % width].reshape(-1, width)

    def __getitem__(self, n: int) -> Vector:
        return self._rows[n].copy().view(_Lanes)

    def __setitem__(self, n: int, value: Vector) -> None:
        self._rows[n] = value


def vectors_of(width: int) -> tuple[Callable[[Floats], Vectors], Callable[[Any], Vector]]:
    """Two functions for kernels: one sees an array as vectors, one puts a float in every lane."""

    def sequence(array: Floats) -> Vectors:
        return _Sequence(array, width)

    def splat(number: Any) -> Vector:
        return np.full(width, number).view(_Lanes)

    undefined_widths.append((width, sequence, splat))
    return sequence, splat


def maximum(a: Vector, b: Vector) -> Vector:
    """``b`` where either is NaN."""
    larger: Vector = np.where(np.asarray(a > b), np.asarray(a), np.asarray(b))
    return larger.astype((a + b).dtype).view(_Lanes)


def sqrt(x: Vector) -> Vector:
    return np.sqrt(x)


def rounded(x: Vector) -> Vector:
    return np.rint(x)


def scaled(x: Vector, n: Vector) -> Vector:
    """x 2^n for a float32 x and a whole n."""
    return np.ldexp(np.asarray(x), np.asarray(n, np.int32)).view(_Lanes)


def exponent(x: Vector) -> Vector:
    """floor(log2 x) for a positive float32 x."""
    return (np.frexp(np.asarray(x))[1] - 1).astype(np.float32).view(_Lanes)
