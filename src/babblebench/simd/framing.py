"""Cutting a signal into tiles of windowed frames."""

import numpy as np

from babblebench.simd.kernels import inner_kernel, kernel
from babblebench.simd.tiles import LANES, Tiles, empty_tiles, lanes, splat
from babblebench.simd.vectors import Vector
from babblebench.support.arrays import Float32, Int64


@kernel
def cut(
    signal: Float32,
    first: int,
    stop: int,
    shift: int,
    taper: Float32,
    energy: Float32,
    remove_mean: bool,
    preemphasis: float,
    continuous: bool,
    raw_energy: bool,
) -> Tiles:
    """Frames ``first`` to ``stop`` as tiles. Their energies go into ``energy``."""
    length, zero = len(taper), splat(np.float32(0))
    frames = empty_tiles((stop - first + LANES - 1) // LANES, length, np.float32)
    # Frames overlap, so each sample is moved once: into a table with a column for each shift.
    width = len(frames) * LANES + length // shift
    table, places = _by_shift(signal, first * shift - 1, shift, length + 1, width)
    for block in range(len(frames)):
        columns = table[block * LANES :]
        x, mean = lanes(frames[block]), zero
        for n in range(length):
            x[n] = _row(columns, places[n + 1])
        if remove_mean:
            for n in range(length):
                mean += x[n]
            mean /= length
        previous = (_row(columns, places[0]) if continuous else x[0]) - mean
        raw = windowed = zero
        for n in range(length):
            sample = x[n] - mean
            x[n] = value = (sample - preemphasis * previous) * taper[n]
            raw += sample * sample
            windowed += value * value
            previous = sample
        lanes(energy)[first // LANES + block] = raw if raw_energy else windowed
    return frames


@kernel
def _by_shift(
    signal: Float32, start: int, shift: int, length: int, width: int
) -> tuple[Float32, Int64]:
    """``table[places[n] + t]`` is ``signal[start + t shift + n]``, or zero outside the signal."""
    rows = min(shift, length)
    table, places = np.zeros(rows * width, np.float32), np.empty(length, np.int64)
    for column in range(width):
        begin = start + column * shift
        for row in range(max(-begin, 0), min(rows, len(signal) - begin)):
            table[np.uint64(row * width + column)] = signal[np.uint64(begin + row)]
    for n in range(length):
        places[n] = n * width if n < shift else places[n - shift] + 1
    return table, places


@inner_kernel
def _row(table: Float32, first: int) -> Vector:
    return lanes(table[first:])[0]
