"""Kernels on tiles of spectra."""

import numpy as np

from babblebench.simd.kernels import kernel
from babblebench.simd.tiles import Tiles, empty_tiles, lanes, splat
from babblebench.simd.vectors import maximum
from babblebench.support.arrays import Float32


@kernel
def squared_magnitude(parts: Tiles) -> Tiles:
    """Of real and imaginary parts in turn."""
    power = empty_tiles(len(parts), parts.shape[1] // 2, np.float64)
    x, out = lanes(parts), lanes(power)
    for k in range(len(power) * power.shape[1]):
        out[k] = x[2 * k] * x[2 * k] + x[2 * k + 1] * x[2 * k + 1]
    return power


@kernel
def through_bands(weights: Float32, spectrum: Tiles) -> Tiles:
    """``weights @ spectrum``, without the zeros on either side of each band."""
    sums = empty_tiles(len(spectrum), len(weights), np.float32)
    for band in range(len(weights)):
        first, last = 0, weights.shape[1] - 1
        while first < last and not weights[band, first]:
            first += 1
        while first < last and not weights[band, last]:
            last -= 1
        for block in range(len(spectrum)):
            bins, total = lanes(spectrum[block]), splat(np.float32(0))
            for k in range(first, last + 1):
                total += weights[band, k] * bins[k]
            lanes(sums[block])[band] = total
    return sums


@kernel
def divided(errors: Tiles, responses: Tiles, least: float) -> Tiles:
    """error / max(response, least), in place."""
    for block in range(len(responses)):
        response, error = lanes(responses[block]), lanes(errors)[block]
        for k in range(responses.shape[1]):
            response[k] = error / maximum(response[k], least)
    return responses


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
def floored(power: Tiles, share_of_peak: float, least: float) -> Tiles:
    """Raise each bin to a share of its frame's peak, and to ``least``, in place."""
    for block in range(len(power)):
        s = lanes(power[block])
        peak = s[0]
        for k in range(power.shape[1]):
            peak = maximum(peak, s[k])
        floor = maximum(share_of_peak * peak, least)
        for k in range(power.shape[1]):
            s[k] = maximum(s[k], floor)
    return power
