"""Linear prediction on tiles, in float64. A predictor is [1, a_1 .. a_p]: A(z) = sum a_k z^-k."""

from typing import Any, NamedTuple

import numpy as np

from babblebench.frontends.spectra import periodogram, squared_response
from babblebench.simd.kernels import inner_kernel, kernel
from babblebench.simd.tiles import Tiles, empty_tiles, halves, lanes, splat_half
from babblebench.simd.vectors import maximum

# Added to diagonals, so that silence gives A = 1 and a pure tone stays solvable.
SILENCE = 1e-20
RIDGE = 1e-13
_DEEPEST_NOTCH = 1e-14
GRAM_ROWS = 23
"""Rows of Y to make at a time: few enough that half their lanes stay in the first-level cache."""


class AllPole(NamedTuple):
    predictor: Tiles
    error: Tiles
    """The power of the prediction error, one value a frame."""

    def spectrum(self, size: int) -> Tiles:
        """error / |A|^2, as float32. Finding A needs doubles; its spectrum does not."""
        if self.predictor.shape[1] > size:
            response = squared_response(self.predictor, size).astype(np.float32)
        else:
            response = periodogram(self.predictor.astype(np.float32), size)
        return _divided(self.error.astype(np.float32), response)


def autocorrelation(x: Tiles, last_lag: int, terms: int | None = None) -> Tiles:
    """r_m = sum_n x_n x_{n+m} for m = 0 .. last_lag, over all n or only n < ``terms``."""
    return _correlate(np.ascontiguousarray(x, np.float64), last_lag + 1, terms or x.shape[1])


def levinson(lags: Tiles) -> AllPole:
    """Solve the Yule-Walker equations of lags 0 .. p."""
    return AllPole(*_levinson(np.ascontiguousarray(lags, np.float64)))


def linear_prediction(frames: Tiles, order: int) -> AllPole:
    """The autocorrelation method."""
    return levinson(autocorrelation(frames, order))


def with_energy_of(frames: Tiles, predictor: Tiles, size: int) -> Tiles:
    """1 / |A|^2 at the level of the frames' periodogram, for methods that give no gain."""
    shape = AllPole(predictor, predictor[:, :1]).spectrum(size)
    # Far quicker than mean() along the middle axis.
    mean = np.full((1, shape.shape[1]), 1 / shape.shape[1], np.float32) @ shape
    shape *= np.einsum("bnl,bnl->bl", frames, frames)[:, None] / mean
    return shape


@kernel
def _divided(errors: Tiles, responses: Tiles) -> Tiles:
    """In place."""
    for block in range(len(responses)):
        response, error = lanes(responses[block]), lanes(errors)[block]
        for k in range(responses.shape[1]):
            response[k] = error / maximum(response[k], _DEEPEST_NOTCH)
    return responses


@kernel
def _correlate(frames: Tiles, count: int, terms: int) -> Tiles:
    length = frames.shape[1]
    lags = empty_tiles(len(frames), count, np.float64)
    x = halves(empty_tiles(1, length + count + 4, np.float64))
    for n in range(length, length + count + 4):
        x[n] = 0
    for block in range(len(frames)):
        frame, r = halves(frames[block]), halves(lags[block])
        for half in range(2):
            for n in range(length):
                x[n] = frame[2 * n + half]
            for m in range(0, count, 4):
                sums = _four_products(x, 0, (m, m + 1, m + 2, m + 3), min(terms, length - m), 1)
                for k in range(min(4, count - m)):
                    r[2 * (m + k) + half] = sums[k]
    return lags


@inner_kernel
def _four_products(x: Any, left: int, right: Any, count: int, stride: int) -> Any:
    """The dot product of the run that starts at ``left`` with each of those at ``right``."""
    s0 = s1 = s2 = s3 = splat_half(0.0)
    for step in range(count):
        n = step * stride
        value = x[left + n]
        s0, s1 = s0 + value * x[right[0] + n], s1 + value * x[right[1] + n]
        s2, s3 = s2 + value * x[right[2] + n], s3 + value * x[right[3] + n]
    return s0, s1, s2, s3


@kernel
def _levinson(lags: Tiles) -> tuple[Tiles, Tiles]:
    blocks, size, _ = lags.shape
    predictors, errors = empty_tiles(blocks, size, np.float64), empty_tiles(blocks, 1, np.float64)
    for block in range(blocks):
        r, a = lanes(lags[block]), lanes(predictors[block])
        a[0] = 1
        least = RIDGE * r[0] + SILENCE
        error = r[0] + least
        for m in range(1, size):
            residue = r[m]
            for i in range(1, m):
                residue += a[i] * r[m - i]
            # No reflection may pass 1, whatever rounding has done to the lags.
            a[m] = k = (0 - residue) / maximum(error, abs(residue))
            for i in range(1, m // 2 + 1):
                low, high = a[i], a[m - i]
                a[i], a[m - i] = low + k * high, high + k * low
            error = maximum(error * (1 - k * k), least)
        lanes(errors)[block] = error
    return predictors, errors


@kernel
def add_gram(columns: Tiles, first: int, step: int, rows: int, size: int, gram: Tiles) -> None:
    """gram[i size + j] += sum_n Y_ni Y_nj for j <= i, where Y_nj = columns[first + j step + n]."""
    y, total = halves(columns), halves(gram)
    for half in range(2):
        start, apart = 2 * first + half, 2 * step
        for i in range(size):
            for j in range(0, i + 1, 4):
                others = (
                    start + j * apart,
                    start + min(j + 1, i) * apart,
                    start + min(j + 2, i) * apart,
                    start + min(j + 3, i) * apart,
                )
                s0, s1, s2, s3 = _four_products(y, start + i * apart, others, rows, 2)
                at = 2 * (i * size + j) + half
                total[at] += s0
                if j + 1 <= i:
                    total[at + 2] += s1
                if j + 2 <= i:
                    total[at + 4] += s2
                if j + 3 <= i:
                    total[at + 6] += s3


@kernel
def solve_gram(sums: Tiles, size: int, a: Any) -> None:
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
def new_gram(size: int) -> Tiles:
    sums = empty_tiles(1, size * size, np.float64)
    for i in range(size * size):
        lanes(sums)[i] = 0
    return sums
