"""Linear prediction on tiles, in float64. A predictor is [1, a_1 .. a_p]: A(z) = sum a_k z^-k."""

from typing import Any, NamedTuple

import numpy as np

from babblebench.frontends.lanes import Tiles, empty_tiles, lanes, splat
from babblebench.frontends.spectra import squared_response
from babblebench.support.kernels import kernel
from babblebench.support.lanes import maximum

# Added to diagonals, so that silence gives A = 1 and a pure tone stays solvable.
SILENCE = 1e-20
RIDGE = 1e-13


class AllPole(NamedTuple):
    predictor: Tiles
    error: Tiles
    """The power of the prediction error, one value a frame."""

    def spectrum(self, size: int) -> Tiles:
        """error / |A|^2."""
        return self.error / (squared_response(self.predictor, size) + SILENCE)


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
    shape = AllPole(predictor, np.ones(1)).spectrum(size)
    # Far quicker than mean() along the middle axis.
    mean = np.full((1, shape.shape[1]), 1 / shape.shape[1]) @ shape
    shape *= np.einsum("bnl,bnl->bl", frames, frames)[:, None] / mean
    return shape


@kernel
def _correlate(frames: Tiles, count: int, terms: int) -> Tiles:
    length = frames.shape[1]
    lags = empty_tiles(len(frames), count, np.float64)
    x = lanes(empty_tiles(1, length + count + 4, np.float64))
    for n in range(length, length + count + 4):
        x[n] = 0
    for block in range(len(frames)):
        frame, r = lanes(frames[block]), lanes(lags[block])
        for n in range(length):
            x[n] = frame[n]
        # Four lags a pass share their loads.
        for m in range(0, count, 4):
            r0 = r1 = r2 = r3 = splat(0.0)
            x0, x1, x2 = x[m], x[m + 1], x[m + 2]
            for n in range(min(terms, length - m)):
                sample, x3 = x[n], x[n + m + 3]
                r0, r1, r2, r3 = (
                    r0 + sample * x0,
                    r1 + sample * x1,
                    r2 + sample * x2,
                    r3 + sample * x3,
                )
                x0, x1, x2 = x1, x2, x3
            _store_four(r, m, count, (r0, r1, r2, r3))
    return lags


@kernel
def _store_four(out: Any, first: int, stop: int, values: tuple[Any, Any, Any, Any]) -> None:
    for i in range(min(4, stop - first)):
        out[first + i] = values[i]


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
def add_gram(y: Any, first: int, step: int, rows: int, size: int, gram: Any) -> None:
    """gram[i size + j] += sum_n Y_ni Y_nj for j <= i, where Y_nj = y[first + j step + n].

    ``y`` and ``gram`` are ``lanes`` of one block.
    """
    for i in range(size):
        for j in range(0, i + 1, 4):
            column = first + i * step
            c0, c1 = first + j * step, first + min(j + 1, i) * step
            c2, c3 = first + min(j + 2, i) * step, first + min(j + 3, i) * step
            s0 = s1 = s2 = s3 = splat(0.0)
            for n in range(rows):
                value = y[column + n]
                s0, s1 = s0 + value * y[c0 + n], s1 + value * y[c1 + n]
                s2, s3 = s2 + value * y[c2 + n], s3 + value * y[c3 + n]
            sums = s0, s1, s2, s3
            for k in range(min(4, i + 1 - j)):
                gram[i * size + j + k] += sums[k]


@kernel
def solve_gram(gram: Any, size: int, a: Any) -> None:
    """Put in ``a`` the predictor that minimises a' G a, and leave ``gram`` zero for the next block.

    It factors G[1:, 1:] = L D L' in place, with D on the diagonal and L D above it.
    """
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
def new_gram(size: int) -> Any:
    gram = lanes(empty_tiles(1, size * size, np.float64))
    for i in range(size * size):
        gram[i] = 0
    return gram
