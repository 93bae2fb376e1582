"""Cutting a signal into tiles of windowed frames, and from there to band energies."""

import numpy as np

from babblebench.simd.fft import FftPlan, planned_power
from babblebench.simd.kernels import inner_kernel, kernel
from babblebench.simd.spectra import through_bands
from babblebench.simd.tiles import LANES, Tiles, empty_tiles, lanes, splat
from babblebench.simd.vectors import Vector, sqrt
from babblebench.support.arrays import Float32, Int64

_BATCH = 8 * LANES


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


@kernel
def filtered_frames(
    signal: Float32,
    count: int,
    shift: int,
    taper: Float32,
    treatment: tuple[bool, float, bool, bool],
    plan: FftPlan,
    weights: Float32,
    use_power: bool,
) -> tuple[Float32, Float32]:
    """Frames x bands of the power or magnitude spectrum, and each frame's energy.

    Most front-ends take this path. It chains the kernels that they would call one by one.
    """
    bands = np.empty((count, len(weights)), np.float32)
    energy = np.empty(count + -count % LANES, np.float32)
    for first in range(0, count, _BATCH):
        stop = min(first + _BATCH, count)
        frames = cut(signal, first, stop, shift, taper, energy, *treatment)
        spectra = planned_power(frames, plan.sources, plan.cos, plan.sin)
        if not use_power:
            bins = lanes(spectra)
            for k in range(spectra.size // LANES):
                bins[k] = sqrt(bins[k])
        sums = through_bands(weights, spectra)
        for t in range(stop - first):
            for band in range(len(weights)):
                bands[first + t, band] = sums[t // LANES, band, t % LANES]
    return bands, energy[:count]
