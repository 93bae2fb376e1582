"""Power spectra of tiles, and the transforms between spectra, lags and cepstra.

A spectrum of FFT size N holds the N // 2 + 1 bins from 0 Hz up.
"""

from functools import cache

import numpy as np

from babblebench.frontends.lanes import Tiles, empty_tiles, lanes
from babblebench.support.arrays import Float32, Float64, Int64
from babblebench.support.kernels import kernel


def periodogram(frames: Tiles, size: int) -> Tiles:
    """|X(k)|^2 of float32 frames, padded with zeros to ``size``."""
    if size & (size - 1):
        return squared_response(frames, size).astype(np.float32)
    return _real_fft_power(frames, *_fft_plan(size))


def squared_response(taps: Tiles, size: int) -> Tiles:
    """|sum_n taps[n] exp(-jwn)|^2 by a matrix product, for any size."""
    return _squared_magnitude(_fourier_basis(taps.shape[1], size) @ taps)


def bin_frequencies(size: int, rate: int) -> Float64:
    return np.arange(size // 2 + 1, dtype=np.float64) * (rate / size)


def inverse_transform(spectrum: Tiles, terms: int, size: int) -> Tiles:
    """The first terms of the inverse DFT: lags from power, cepstra from log power."""
    return inverse_basis(terms, size) @ spectrum


@cache
def cosine_basis(terms: int, size: int) -> Float64:
    """Bins x terms: the DFT of an even sequence from its half, x_0 + 2 sum_k x_k cos(kw)."""
    return _fourier_basis(terms, size)[::2] * np.where(np.arange(terms), 2, 1)


@cache
def inverse_basis(terms: int, size: int) -> Float64:
    """Terms x bins. Every bin but the two ends also stands for its mirror image."""
    mirrored = 2 * np.arange(size // 2 + 1) % size != 0
    return np.ascontiguousarray(_fourier_basis(terms, size)[::2].T * (1 + mirrored) / size)


@cache
def _fourier_basis(terms: int, size: int) -> Float64:
    """A row of cosines and a row of sines for each bin."""
    angles = np.outer(2 * np.pi / size * np.arange(size // 2 + 1), np.arange(terms))
    return np.stack([np.cos(angles), np.sin(angles)], axis=1).reshape(-1, terms)


@kernel
def _squared_magnitude(parts: Tiles) -> Tiles:
    power = empty_tiles(len(parts), parts.shape[1] // 2, np.float64)
    x, out = lanes(parts), lanes(power)
    for k in range(len(power) * power.shape[1]):
        out[k] = x[2 * k] * x[2 * k] + x[2 * k + 1] * x[2 * k + 1]
    return power


@cache
def _fft_plan(size: int) -> tuple[Int64, Float32, Float32]:
    """The bit-reversed order of size / 2 points, and exp(-2 pi jk / size)."""
    order = np.zeros(1, np.int64)
    while len(order) < size // 2:
        order = np.concatenate([2 * order, 2 * order + 1])
    angles = 2 * np.pi / size * np.arange(size // 2 + 1)
    return order, np.cos(angles).astype(np.float32), -np.sin(angles).astype(np.float32)


@kernel
def _real_fft_power(frames: Tiles, order: Int64, cos: Float32, sin: Float32) -> Tiles:
    """Transforms z[n] = x[2n] + j x[2n+1], then parts the spectra of even and odd samples."""
    half, length = len(order), frames.shape[1]
    power = empty_tiles(len(frames), half + 1, np.float32)
    work = empty_tiles(1, 2 * half, np.float32)
    z = lanes(work)
    for block in range(len(frames)):
        x, out = lanes(frames[block]), lanes(power[block])
        for n in range(length):
            z[2 * order[n >> 1] + (n & 1)] = x[n]
        for n in range(length, 2 * half):
            z[2 * order[n >> 1] + (n & 1)] = 0
        _butterflies(work, cos, sin)
        for k in range(half // 2 + 1):
            i, j = 2 * k, 2 * ((half - k) & (half - 1))
            even_re, even_im = z[i] + z[j], z[i + 1] - z[j + 1]
            odd_re, odd_im = z[i + 1] + z[j + 1], z[j] - z[i]
            re, im = cos[k] * odd_re - sin[k] * odd_im, cos[k] * odd_im + sin[k] * odd_re
            low_re, low_im, high_re, high_im = (
                even_re + re,
                even_im + im,
                even_re - re,
                even_im - im,
            )
            out[k] = 0.25 * (low_re * low_re + low_im * low_im)
            out[half - k] = 0.25 * (high_re * high_re + high_im * high_im)
    return power


@kernel
def _butterflies(work: Tiles, cos: Float32, sin: Float32) -> None:
    """A radix-2 FFT in place, of interleaved real and imaginary parts in bit-reversed order."""
    z, points, span = lanes(work), work.shape[1] // 2, 1
    while span < points:
        step = points // span
        for k in range(span):
            c, s = cos[k * step], sin[k * step]
            for group in range(step // 2):
                i = 2 * k + 4 * span * group
                j = i + 2 * span
                a_re, a_im, b_re, b_im = z[i], z[i + 1], z[j], z[j + 1]
                re, im = c * b_re - s * b_im, c * b_im + s * b_re
                z[i], z[i + 1], z[j], z[j + 1] = a_re + re, a_im + im, a_re - re, a_im - im
        span *= 2


def warped(angles: Float64, alpha: float) -> Float64:
    """The phase of the all-pass (z^-1 - alpha) / (1 - alpha z^-1); -alpha gives the inverse."""
    lag: Float64 = np.arctan2(alpha * np.sin(angles), 1 - alpha * np.cos(angles))
    return angles + 2 * lag
