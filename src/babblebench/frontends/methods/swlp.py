"""MFCCs of stabilised weighted linear prediction (Kallasjoki et al. 2009)."""

import numpy as np

from babblebench.frontends.framing import Framing
from babblebench.frontends.mel import MelCepstra, band_energies, mel_cepstra
from babblebench.frontends.options import Count, CountOrZero, Positive
from babblebench.frontends.prediction import (
    GRAM_ROWS,
    add_gram,
    new_gram,
    solve_gram,
    with_energy_of,
)
from babblebench.frontends.rates import formant_order, in_proportion
from babblebench.simd.kernels import kernel
from babblebench.simd.tiles import Tiles, empty_tiles, lanes, splat
from babblebench.simd.vectors import maximum, sqrt
from babblebench.support.arrays import Float32


def swlp(
    samples: Float32,
    rate: int,
    *,
    order: Count | None = None,
    m: Count | None = None,
    lag: CountOrZero = 1,
    stabilise: bool = True,
    weight_floor: Positive = 1e-6,
    framing: Framing,
    mel: MelCepstra,
) -> Float32:
    """Frames x num_ceps. Null gives order 20 and M = 16 at 16 kHz, and 12 and 8 at 8 kHz."""
    poles, width = order or formant_order(rate), m or in_proportion(16, at=16000, rate=rate)

    def spectrum(frames: Tiles, size: int) -> Tiles:
        x = frames.astype(np.float64)
        weights = short_time_energy(x, x.shape[1] + poles, width, lag, weight_floor)
        return with_energy_of(frames, weighted_predictor(x, weights, stabilise), size)

    return mel_cepstra(band_energies(samples, rate, framing, mel, spectrum), mel)


@kernel
def short_time_energy(frames: Tiles, count: int, width: int, lag: int, floor: float) -> Tiles:
    """w_n = floor + sum_{i<M} x_{n-lag-i}^2 for n < count. Eq. 6 has lag 0 and no floor."""
    weights = empty_tiles(len(frames), count, np.float64)
    for block in range(len(frames)):
        x, w = lanes(frames[block]), lanes(weights[block])
        for n in range(count):
            total = splat(floor)
            for i in range(max(n - lag - width + 1, 0), min(n - lag + 1, frames.shape[1])):
                total += x[i] * x[i]
            w[n] = total
    return weights


@kernel
def weighted_predictor(frames: Tiles, weights: Tiles, stabilise: bool) -> Tiles:
    """Minimise |Y a|^2, where y_0 = sqrt(w) x and y_{k+1} = B y_k (eq. 4), given N + p weights.

    B shifts a column down by one and scales it by sqrt(w_n / w_{n-1}), or for stability by no
    less than 1 (eq. 5).
    """
    length, rows = frames.shape[1], weights.shape[1]
    size, step = rows - length + 1, GRAM_ROWS + 1
    predictors, gram = empty_tiles(len(frames), size, np.float64), new_gram(size)
    # Column k starts at y[k step] with the last row of the pass before.
    columns = empty_tiles(1, size * step, np.float64)
    y = lanes(columns)
    for block in range(len(frames)):
        x, w = lanes(frames[block]), lanes(weights[block])
        for k in range(size):
            y[k * step + GRAM_ROWS] = 0
        previous = splat(1.0)
        for first in range(0, rows, GRAM_ROWS):
            count = min(GRAM_ROWS, rows - first)
            for k in range(size):
                y[k * step] = y[k * step + GRAM_ROWS]
            for i in range(count):
                root = sqrt(w[first + i])
                b = maximum(root / previous, 1) if stabilise else root / previous
                y[i + 1] = root * x[first + i] if first + i < length else splat(0.0)
                for k in range(1, size):
                    y[k * step + i + 1] = b * y[(k - 1) * step + i]
                previous = root
            add_gram(columns, 1, step, count, size, gram)
        solve_gram(gram, size, lanes(predictors[block]))
    return predictors
