"""Cosine series of spectra over frequency and time (Hix, Zahorian and Meng), with LP_MF."""

from functools import cache

import numpy as np

from babblebench.errors import InputError
from babblebench.frontends.envelopes import Envelope, show
from babblebench.frontends.framing import Framing, analyse
from babblebench.frontends.mel import Band
from babblebench.frontends.normalisation import filter_over_time
from babblebench.frontends.options import (
    Count,
    CountOrZero,
    Decibels,
    Hertz,
    KaiserBeta,
    Positive,
    Warp,
)
from babblebench.frontends.prediction import levinson, linear_prediction
from babblebench.frontends.rates import equivalent_warp, in_proportion
from babblebench.frontends.spectra import bin_frequencies, inverse_transform, periodogram, warped
from babblebench.simd.kernels import kernel
from babblebench.simd.tiles import Tiles, empty_tiles, lanes
from babblebench.simd.vectors import maximum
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
    """Frames x (num_dcs_terms x num_dctcs).

    Order 0 leaves out linear prediction, and a width of 0 the morphological filter. Null gives
    order 75 and alpha = 0.45 at 8 kHz, and 150 and 0.545 at 16 kHz.
    """
    poles = in_proportion(75, at=8000, rate=rate) if order is None else order
    alpha = equivalent_warp(0.45, at=8000, rate=rate) if alpha is None else alpha
    size = framing.fft_size(rate)
    basis = frequency_basis(num_dctcs, alpha, band.limits(rate), size, rate)
    reach, lift = round(filter_width / 2 * size / rate), 10 ** (-filter_depth / 10)

    def envelope(frames: Tiles) -> Tiles:
        if not poles:
            return dilate(periodogram(frames, size), reach, lift)
        if filter_first:
            peaks = dilate(periodogram(frames, size), reach, lift)
            model = levinson(inverse_transform(peaks, poles + 1, size))
            return model.spectrum(size)
        return dilate(linear_prediction(frames, poles).spectrum(size), reach, lift)

    def dctcs(frames: Tiles) -> Tiles:
        power = _floored(envelope(frames), 10 ** (-dynamic_range / 10), power_floor)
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


@kernel
def dilate(power: Tiles, reach: int, lift: float) -> Tiles:
    """Raise each bin to ``lift`` times the largest within ``reach`` bins of it."""
    bins, width = power.shape[1], 2 * reach + 1
    dilated = empty_tiles(len(power), bins, np.float32)
    peaks = lanes(empty_tiles(1, bins + 2 * reach, np.float32))
    for block in range(len(power)):
        s, out = lanes(power[block]), lanes(dilated[block])
        for k in range(bins + 2 * reach):
            peaks[k] = s[min(max(k - reach, 0), bins - 1)]
        span = 1  # peaks[k] is the largest of this many from k on, which doubles each time.
        while 2 * span <= width:
            for k in range(bins + width - 2 * span):
                peaks[k] = maximum(peaks[k], peaks[k + span])
            span *= 2
        for k in range(bins):
            out[k] = maximum(s[k], lift * maximum(peaks[k], peaks[k + width - span]))
    return dilated


@kernel
def _floored(power: Tiles, share_of_peak: float, least: float) -> Tiles:
    """In place."""
    for block in range(len(power)):
        s = lanes(power[block])
        peak = s[0]
        for k in range(power.shape[1]):
            peak = maximum(peak, s[k])
        floor = maximum(share_of_peak * peak, least)
        for k in range(power.shape[1]):
            s[k] = maximum(s[k], floor)
    return power
