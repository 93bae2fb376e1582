"""The FFT of real frames on tiles, for sizes that are a power of two.

It transforms z[n] = x[2n] + j x[2n+1], and then parts the spectra of even and odd samples.
"""

from functools import cache
from typing import Any, NamedTuple

import numpy as np

from babblebench.simd.kernels import inner_kernel, kernel
from babblebench.simd.tiles import Tiles, empty_tiles, halves
from babblebench.simd.vectors import Vector, Vectors
from babblebench.support.arrays import Floats, Int64


class FftPlan(NamedTuple):
    sources: Int64
    """The row of a tile that each part of z is read from, in bit-reversed order."""
    cos: Floats
    sin: Floats
    """exp(-2 pi jk / size) for every k."""


def power(frames: Tiles, size: int) -> Tiles:
    """|X(k)|^2 for k = 0 .. size / 2, of frames padded with zeros."""
    return planned_power(frames, *plan(size, frames.dtype))


def of_even(first_half: Tiles, terms: int, size: int) -> Tiles:
    """X(k) for k < terms <= size / 2, of a sequence that is given as far as its mirror point."""
    return _real_part(first_half, terms, *plan(size, first_half.dtype, mirrored=True))


@cache
def plan(size: int, dtype: np.dtype[Any], *, mirrored: bool = False) -> FftPlan:
    order = np.zeros(1, np.int64)
    while len(order) < size // 2:
        order = np.concatenate([2 * order, 2 * order + 1])
    sources = np.column_stack([2 * order, 2 * order + 1]).ravel()
    angles = -2 * np.pi / size * np.arange(size)
    return FftPlan(
        np.minimum(sources, size - sources) if mirrored else sources,
        np.cos(angles).astype(dtype),
        np.sin(angles).astype(dtype),
    )


@kernel
def planned_power(frames: Tiles, sources: Int64, cos: Floats, sin: Floats) -> Tiles:
    points = len(sources) // 2
    spectra = empty_tiles(len(frames), points + 1, frames.dtype)
    work = empty_tiles(1, points, frames.dtype)
    for block in range(len(frames)):
        out = halves(spectra[block])
        for half in range(2):
            _transform(frames[block], half, sources, cos, sin, work)
            for k in range(points // 2 + 1):
                even_re, even_im, odd_re, odd_im = _parted(halves(work), k, points, cos, sin)
                out[2 * k + half] = 0.25 * _norm(even_re + odd_re, even_im + odd_im)
                out[2 * (points - k) + half] = 0.25 * _norm(even_re - odd_re, even_im - odd_im)
    return spectra


@kernel
def _real_part(frames: Tiles, terms: int, sources: Int64, cos: Floats, sin: Floats) -> Tiles:
    points = len(sources) // 2
    spectra = empty_tiles(len(frames), terms, frames.dtype)
    work = empty_tiles(1, points, frames.dtype)
    for block in range(len(frames)):
        out = halves(spectra[block])
        for half in range(2):
            _transform(frames[block], half, sources, cos, sin, work)
            for k in range(terms):
                even_re, _, odd_re, _ = _parted(halves(work), k, points, cos, sin)
                out[2 * k + half] = 0.5 * (even_re + odd_re)
    return spectra


@kernel
def _transform(
    tile: Floats, half: int, sources: Int64, cos: Floats, sin: Floats, work: Tiles
) -> None:
    """Z of half of a tile's frames, real and imaginary parts in turn: by radix 4, then 2."""
    x, z, size = halves(tile), halves(work), len(sources)
    for n in range(size):
        if sources[n] < len(tile):
            z[n] = x[2 * sources[n] + half]
        else:
            z[n] = 0
    apart = 2
    while 4 * apart <= size:
        groups = size // (4 * apart)
        for k in range(0, apart, 2):
            turn = k * groups
            c1, c2, c3 = cos[turn], cos[2 * turn], cos[3 * turn]
            s1, s2, s3 = sin[turn], sin[2 * turn], sin[3 * turn]
            for group in range(groups):
                a = k + 4 * apart * group
                b, c, d = a + apart, a + 2 * apart, a + 3 * apart
                b_re, b_im, c_re, c_im = z[b], z[b + 1], z[c], z[c + 1]
                d_re, d_im = z[d], z[d + 1]
                if k:
                    b_re, b_im = _turned(b_re, b_im, c2, s2)
                    c_re, c_im = _turned(c_re, c_im, c1, s1)
                    d_re, d_im = _turned(d_re, d_im, c3, s3)
                a_re, a_im = z[a], z[a + 1]
                _butterfly(z, a, c, a_re + b_re, a_im + b_im, c_re + d_re, c_im + d_im)
                _butterfly(z, b, d, a_re - b_re, a_im - b_im, c_im - d_im, d_re - c_re)
        apart *= 4
    if apart < size:
        for a in range(0, apart, 2):
            b_re, b_im = _turned(z[a + apart], z[a + apart + 1], cos[a], sin[a])
            _butterfly(z, a, a + apart, z[a], z[a + 1], b_re, b_im)


@inner_kernel
def _butterfly(
    z: Vectors, plus: int, minus: int, a_re: Vector, a_im: Vector, b_re: Vector, b_im: Vector
) -> None:
    z[plus], z[plus + 1] = a_re + b_re, a_im + b_im
    z[minus], z[minus + 1] = a_re - b_re, a_im - b_im


@inner_kernel
def _parted(
    z: Vectors, k: int, points: int, cos: Floats, sin: Floats
) -> tuple[Vector, Vector, Vector, Vector]:
    """The shares of the even and of the odd samples in 2 X(k)."""
    i, j = 2 * k, 2 * ((points - k) & (points - 1))
    odd_re, odd_im = _turned(z[i + 1] + z[j + 1], z[j] - z[i], cos[k], sin[k])
    return z[i] + z[j], z[i + 1] - z[j + 1], odd_re, odd_im


@inner_kernel
def _turned(re: Vector, im: Vector, cos: float, sin: float) -> tuple[Vector, Vector]:
    return cos * re - sin * im, cos * im + sin * re


@inner_kernel
def _norm(re: Vector, im: Vector) -> Vector:
    return re * re + im * im
