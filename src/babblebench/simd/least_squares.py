"""Predictors a = [1, a_1 .. a_p] that minimise |Y a|^2, on float64 tiles.

Each kernel makes another kind of Y, a few rows at a time, and sums them into G = Y'Y.
"""

from typing import Any

import numpy as np

from babblebench.simd.kernels import inner_kernel, kernel
from babblebench.simd.prediction import RIDGE, SILENCE, four_products
from babblebench.simd.tiles import Tiles, empty_tiles, halves, lanes, splat, splat_half
from babblebench.simd.vectors import maximum

_ROWS = 23
"""Rows of Y to make at a time: few enough that half their lanes stay in the first-level cache."""


@kernel
def lag_predictor(lags: Tiles, order: int, first: int) -> Tiles:
    """Y_mk = R(m - k) for m = ``first`` .. M, from the lags R(0) .. R(M)."""
    last, size = lags.shape[1] - 1, order + 1
    predictors, gram = empty_tiles(len(lags), size, np.float64), _new_gram(size)
    two_sided = empty_tiles(1, order + last + 1, np.float64)
    for block in range(len(lags)):
        r = lanes(lags[block])
        for m in range(-order, last + 1):
            lanes(two_sided)[order + m] = r[abs(m)]
        _add_gram(two_sided, order + first, -1, last - first + 1, size, gram)
        _solve_gram(gram, size, lanes(predictors[block]))
    return predictors


@kernel
def shifted_column_predictor(first_column: Tiles, subdiagonal: Tiles) -> Tiles:
    """Y has the columns y_0 and y_{k+1} = B y_k, where B is zero but for its subdiagonal.

    y_0 is given as its N values, before p zeros. The subdiagonal has N + p - 1.
    """
    length, rows = first_column.shape[1], subdiagonal.shape[1] + 1
    size, step = rows - length + 1, _ROWS + 1
    predictors, gram = empty_tiles(len(first_column), size, np.float64), _new_gram(size)
    # Of half the frames. Column k starts at y[k step] with the last row of the pass before.
    y = halves(empty_tiles(1, size * step, np.float64))
    for block in range(len(first_column)):
        y_0, b = halves(first_column[block]), halves(subdiagonal[block])
        for half in range(2):
            for k in range(size):
                y[k * step + _ROWS] = 0
            for first in range(0, rows, _ROWS):
                count = min(_ROWS, rows - first)
                for k in range(size):
                    y[k * step] = y[k * step + _ROWS]
                for i in range(count):
                    n = first + i
                    y[i + 1] = y_0[2 * n + half] if n < length else splat_half(0.0)
                    scale = b[2 * max(n - 1, 0) + half]
                    for k in range(1, size):
                        y[k * step + i + 1] = scale * y[(k - 1) * step + i]
                _add_half(y, 1, step, 1, count, size, halves(gram), half)
        _solve_gram(gram, size, lanes(predictors[block]))
    return predictors


@kernel
def extended_predictor(frames: Tiles, order: int, memory: int, stabilise: bool) -> Tiles:
    """Y_nj = Z_nj x_{n-j} and, for a memory of m samples,

    Z_nj = (1 - 1/m) Z_{n-1,j} + (|x_n| + |x_{n-j}|) / m.

    Stabilised, a weight is no less than the one at (n - 1, j - 1).
    """
    length, size, fresh = frames.shape[1], order + 1, 1 / memory
    predictors, gram = empty_tiles(len(frames), size, np.float64), _new_gram(size)
    columns = empty_tiles(1, size * _ROWS, np.float64)
    y = lanes(columns)
    z, held = lanes(empty_tiles(1, size, np.float64)), lanes(empty_tiles(1, size, np.float64))
    padded = lanes(empty_tiles(1, length + 2 * order, np.float64))
    for block in range(len(frames)):
        x = lanes(frames[block])
        for n in range(length + 2 * order):
            padded[n] = x[n - order] if order <= n < order + length else splat(0.0)
        for j in range(size):
            z[j] = held[j] = splat(0.0)
        for first in range(order, length + 2 * order, _ROWS):
            count = min(_ROWS, length + 2 * order - first)
            for i in range(count):
                now = abs(padded[first + i])
                for j in range(order, -1, -1):
                    past = padded[first + i - j]
                    z[j] = weight = (1 - fresh) * z[j] + fresh * (now + abs(past))
                    if stabilise:
                        held[j] = weight = maximum(weight, held[j - 1]) if j else weight
                    y[j * _ROWS + i] = weight * past
            _add_gram(columns, 0, _ROWS, count, size, gram)
        _solve_gram(gram, size, lanes(predictors[block]))
    return predictors


@kernel
def _add_gram(columns: Tiles, first: int, step: int, rows: int, size: int, gram: Tiles) -> None:
    """gram[i size + j] += sum_n Y_ni Y_nj for j <= i, where Y_nj = columns[first + j step + n]."""
    for half in range(2):
        _add_half(halves(columns), 2 * first + half, 2 * step, 2, rows, size, halves(gram), half)


@inner_kernel
def _add_half(
    y: Any, start: int, apart: int, stride: int, rows: int, size: int, total: Any, half: int
) -> None:
    """The same for half of the frames, where Y_nj = y[start + j apart + n stride]."""
    for i in range(size):
        for j in range(0, i + 1, 4):
            others = (
                start + j * apart,
                start + min(j + 1, i) * apart,
                start + min(j + 2, i) * apart,
                start + min(j + 3, i) * apart,
            )
            s0, s1, s2, s3 = four_products(y, start + i * apart, others, rows, stride)
            at = 2 * (i * size + j) + half
            total[at] += s0
            if j + 1 <= i:
                total[at + 2] += s1
            if j + 2 <= i:
                total[at + 4] += s2
            if j + 3 <= i:
                total[at + 6] += s3


@kernel
def _solve_gram(sums: Tiles, size: int, a: Any) -> None:
    """Put in ``a`` the predictor that minimises a' G a, and leave ``sums`` zero for the next block.

    It factors G[1:, 1:] = L D L' in place, with D on the diagonal and L D above it.
    """
    gram = lanes(sums)
    for i in range(1, size):
        least = RIDGE * gram[i * size + i] + SILENCE
        forward = 0 - gram[i * size]
        for j in range(1, i + 1):
            value = gram[i * size + j]
            for k in range(1, j):
                value -= gram[k * size + i] * gram[j * size + k]
            if j < i:
                gram[j * size + i], gram[i * size + j] = value, value / gram[j * size + j]
                forward -= gram[i * size + j] * a[j]
            else:
                gram[i * size + i] = maximum(value + least, least)
        a[i] = forward
    for i in range(size - 1, 0, -1):
        value = a[i] / gram[i * size + i]
        for k in range(i + 1, size):
            value -= gram[k * size + i] * a[k]
        a[i] = value
    a[0] = 1
    for i in range(size * size):
        gram[i] = 0


@kernel
def _new_gram(size: int) -> Tiles:
    sums = empty_tiles(1, size * size, np.float64)
    for i in range(size * size):
        lanes(sums)[i] = 0
    return sums
