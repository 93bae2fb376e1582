"""Cosine series of spectra over frequency and time (Hix, Zahorian and Meng), with LP_MF."""

from functools import cache

import numpy as np

from babblebench.errors import InputError
from babblebench.frontends.framing import Batch, Framing, analyse
from babblebench.frontends.mel import Band
from babblebench.frontends.options import (
    Count,
    CountOrZero,
    Decibels,
    Hertz,
    KaiserBeta,
    Positive,
    Warp,
)
from babblebench.frontends.prediction import (
    equivalent_warp,
    in_proportion,
    levinson,
    linear_prediction,
)
from babblebench.frontends.spectra import (
    Envelope,
    bin_frequencies,
    inverse_transform,
    periodogram,
    show,
    warped,
)
from babblebench.frontends.time_filters import filter_over_time
from babblebench.simd.spectra import dilate, floored
from babblebench.support.arrays import Float32


def dcsc(
    samples: Float32,
    rate: int,
    *,
    order: CountOrZero | None = 0,
    filter_width: Hertz = 0.0,
    filter_depth: Decibels = 0.0,
    filter_first: bool = False,
    dynamic_range: Decibels = 60.0,
    power_floor: Positive = 1e-4,
    alpha: Warp | None = None,
    num_dctcs: Count = 13,
    num_dcs_terms: Count = 3,
    block_length: Count = 11,
    time_beta: KaiserBeta = 5.0,
    framing: Framing,
    band: Band,
) -> Float32:
    """Frames x (num_dcs_terms x num_dctcs): DCS(i, j) = sum_t theta_j(t) sum_f phi_i(f) ln P(f, t).

    phi is ``frequency_basis`` and theta ``time_basis``. P is the periodogram or its LP envelope,
    with each bin raised to the largest near it by the morphological filter.

    Order 0 leaves out linear prediction, and a width of 0 the morphological filter. Null gives
    order 75 and alpha = 0.45 at 8 kHz, and 150 and 0.545 at 16 kHz.
    """
    poles = in_proportion(75, at=8000, rate=rate) if order is None else order
    alpha = equivalent_warp(0.45, at=8000, rate=rate) if alpha is None else alpha
    size = framing.fft_size(rate)
    basis = frequency_basis(num_dctcs, alpha, band.limits(rate), size, rate)
    reach, lift = round(filter_width / 2 * size / rate), 10 ** (-filter_depth / 10)

    def envelope(frames: Batch) -> Batch:
        if not poles:
            return dilate(periodogram(frames, size), reach, lift)
        if filter_first:
            peaks = dilate(periodogram(frames, size), reach, lift)
            model = levinson(inverse_transform(peaks, poles + 1, size))
            return model.spectrum(size)
        return dilate(linear_prediction(frames, poles).spectrum(size), reach, lift)

    def dctcs(frames: Batch) -> Batch:
        power = floored(envelope(frames), 10 ** (-dynamic_range / 10), power_floor)
        show(lambda: Envelope(bin_frequencies(size, rate), power))
        return basis @ np.log(power)

    filters = time_basis(num_dcs_terms, block_length, time_beta)
    return filter_over_time(analyse(dctcs, samples, rate, framing).values, filters)


@cache
def frequency_basis(
    count: int, alpha: float, limits: tuple[float, float], size: int, rate: int
) -> Float32:
    """Terms x bins, each of unit length: cos(pi i g(f)) dg/df over the band (eq. 4.2)."""
    hertz = bin_frequencies(size, rate)
    inside = (limits[0] <= hertz) & (hertz <= limits[1])
    if count > inside.sum():
        raise InputError(f"num_dctcs: the band holds only {inside.sum()} bins. Ask for fewer.")
    grid = warped(np.linspace(0, np.pi, 2 * inside.sum() + 1), alpha)
    edges, middles = grid[::2], grid[1::2]
    basis = np.zeros((count, len(hertz)))
    basis[:, inside] = np.cos(np.outer(np.arange(count), middles)) * np.diff(edges)
    return np.asarray(basis / np.linalg.norm(basis, axis=1, keepdims=True), np.float32)


@cache
def time_basis(count: int, length: int, beta: float) -> Float32:
    """Terms x frames: cos(pi j h(t)) dh/dt, where dh/dt is a Kaiser window (eq. 4.6)."""
    if count > length:
        raise InputError(f"num_dcs_terms: a block of {length} frames has only {length} terms.")
    window = np.kaiser(length, beta)
    progress = np.concatenate([[0], np.cumsum(window[:-1] + window[1:])])
    phase = np.pi / length * (0.5 + (length - 1) * progress / (progress[-1] or 1))
    return np.asarray(np.cos(np.outer(np.arange(count), phase)) * window / window.sum(), np.float32)
