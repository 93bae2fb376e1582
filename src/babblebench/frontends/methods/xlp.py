"""MFCCs of extended weighted linear prediction (Pohjalainen et al. 2010)."""

import numpy as np

from babblebench.frontends.framing import Framing
from babblebench.frontends.mel import MelCepstra, band_energies, mel_cepstra
from babblebench.frontends.options import Count
from babblebench.frontends.prediction import (
    GRAM_ROWS,
    add_gram,
    new_gram,
    solve_gram,
    with_energy_of,
)
from babblebench.frontends.rates import formant_order
from babblebench.simd.kernels import kernel
from babblebench.simd.tiles import Tiles, empty_tiles, lanes, splat
from babblebench.simd.vectors import maximum
from babblebench.support.arrays import Float32


def xlp(
    samples: Float32,
    rate: int,
    *,
    order: Count | None = None,
    memory: Count | None = None,
    stabilise: bool = False,
    framing: Framing,
    mel: MelCepstra,
) -> Float32:
    """Frames x num_ceps. Null gives order 20 at 16 kHz and 12 at 8 kHz, and as long a memory."""
    poles = order or formant_order(rate)

    def spectrum(frames: Tiles, size: int) -> Tiles:
        predictor = extended_predictor(frames.astype(np.float64), poles, memory or poles, stabilise)
        return with_energy_of(frames, predictor, size)

    return mel_cepstra(band_energies(samples, rate, framing, mel, spectrum), mel)


@kernel
def extended_predictor(frames: Tiles, order: int, memory: int, stabilise: bool) -> Tiles:
    """Minimise |Y a|^2, where Y_nj = Z_nj x_{n-j} and, for a memory of m samples,

    Z_nj = (1 - 1/m) Z_{n-1,j} + (|x_n| + |x_{n-j}|) / m.

    Stabilised, a weight is no less than the one at (n - 1, j - 1).
    """
    length, size, fresh = frames.shape[1], order + 1, 1 / memory
    predictors, gram = empty_tiles(len(frames), size, np.float64), new_gram(size)
    columns = empty_tiles(1, size * GRAM_ROWS, np.float64)
    y = lanes(columns)
    z, held = lanes(empty_tiles(1, size, np.float64)), lanes(empty_tiles(1, size, np.float64))
    padded = lanes(empty_tiles(1, length + 2 * order, np.float64))
    for block in range(len(frames)):
        x = lanes(frames[block])
        for n in range(length + 2 * order):
            padded[n] = x[n - order] if order <= n < order + length else splat(0.0)
        for j in range(size):
            z[j] = held[j] = splat(0.0)
        for first in range(order, length + 2 * order, GRAM_ROWS):
            count = min(GRAM_ROWS, length + 2 * order - first)
            for i in range(count):
                now = abs(padded[first + i])
                for j in range(order, -1, -1):
                    past = padded[first + i - j]
                    z[j] = weight = (1 - fresh) * z[j] + fresh * (now + abs(past))
                    if stabilise:
                        held[j] = weight = maximum(weight, held[j - 1]) if j else weight
                    y[j * GRAM_ROWS + i] = weight * past
            add_gram(columns, 0, GRAM_ROWS, count, size, gram)
        solve_gram(gram, size, lanes(predictors[block]))
    return predictors
