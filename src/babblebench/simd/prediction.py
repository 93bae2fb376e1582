"""The recursions of linear prediction, on float64 tiles. A predictor is [1, a_1 .. a_p]."""

from typing import Any

import numpy as np

from babblebench.simd.kernels import inner_kernel, kernel
from babblebench.simd.tiles import Tiles, empty_tiles, halves, lanes, splat, splat_half
from babblebench.simd.vectors import maximum

# Added to diagonals, so that silence gives A = 1 and a pure tone stays solvable.
SILENCE = 1e-20
RIDGE = 1e-13


@kernel
def correlate(frames: Tiles, count: int, terms: int) -> Tiles:
    """r_m = sum_{n < terms} x_n x_{n+m} for m < count."""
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
                sums = four_products(x, 0, (m, m + 1, m + 2, m + 3), min(terms, length - m), 1)
                for k in range(min(4, count - m)):
                    r[2 * (m + k) + half] = sums[k]
    return lags


@inner_kernel
def four_products(x: Any, left: int, right: Any, count: int, stride: int) -> Any:
    """The dot product of the run that starts at ``left`` with each of those at ``right``."""
    s0 = s1 = s2 = s3 = splat_half(0.0)
    for step in range(count):
        n = step * stride
        value = x[left + n]
        s0, s1 = s0 + value * x[right[0] + n], s1 + value * x[right[1] + n]
        s2, s3 = s2 + value * x[right[2] + n], s3 + value * x[right[3] + n]
    return s0, s1, s2, s3


@kernel
def levinson_durbin(lags: Tiles) -> tuple[Tiles, Tiles]:
    """The predictors and their errors, from lags 0 .. p."""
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
def predictor_to_cepstrum(predictors: Tiles, count: int) -> Tiles:
    """c_1 .. c_count of 1 / A(z): c_n = -a_n - sum_{k<n} (k / n) c_k a_{n-k}."""
    order = predictors.shape[1] - 1
    cepstra = empty_tiles(len(predictors), count, np.float64)
    for block in range(len(predictors)):
        a, c = lanes(predictors[block]), lanes(cepstra[block])
        for n in range(1, count + 1):
            total = n * a[n] if n <= order else splat(0.0)
            for k in range(max(1, n - order), n):
                total += k * c[k - 1] * a[n - k]
            c[n - 1] = total / -n
    return cepstra


@kernel
def mvdr_coefficients(predictors: Tiles, errors: Tiles) -> Tiles:
    """mu(k) = sum_{i=0}^{Q-k} (Q + 1 - k - 2i) a_i a_{i+k} / P_e."""
    size = predictors.shape[1]
    result = empty_tiles(len(predictors), size, np.float64)
    for block in range(len(predictors)):
        a, mu = lanes(predictors[block]), lanes(result[block])
        for k in range(size):
            total = splat(0.0)
            for i in range(size - k):
                total += (size - k - 2 * i) * a[i] * a[i + k]
            mu[k] = total / lanes(errors)[block]
    return result


@kernel
def short_time_energy(frames: Tiles, count: int, width: int, lag: int, floor: float) -> Tiles:
    """w_n = floor + sum_{i<width} x_{n-lag-i}^2 for n < count."""
    weights = empty_tiles(len(frames), count, np.float64)
    for block in range(len(frames)):
        x, w = lanes(frames[block]), lanes(weights[block])
        for n in range(count):
            total = splat(floor)
            for i in range(max(n - lag - width + 1, 0), min(n - lag + 1, frames.shape[1])):
                total += x[i] * x[i]
            w[n] = total
    return weights
