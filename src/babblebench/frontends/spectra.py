"""Power spectra of frames, the transforms between spectra, lags and cepstra, and showing them.

A spectrum of FFT size N holds the N // 2 + 1 bins from 0 Hz up.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from typing import NamedTuple

import numpy as np

from babblebench.frontends.framing import Batch
from babblebench.simd import fft
from babblebench.simd.spectra import squared_magnitude
from babblebench.support.arrays import Float64, Floats

_TERMS_WORTH_AN_FFT = 32


def periodogram(frames: Batch, size: int) -> Batch:
    """|X(k)|^2 of float32 frames, padded with zeros to ``size``."""
    if size & (size - 1):
        return squared_response(frames, size).astype(np.float32)
    return fft.power(frames, size)


def squared_response(taps: Batch, size: int) -> Batch:
    """|sum_n taps[n] exp(-jwn)|^2 by a matrix product, for any size."""
    return squared_magnitude(_fourier_basis(taps.shape[1], size) @ taps)


def bin_frequencies(size: int, rate: int) -> Float64:
    return np.arange(size // 2 + 1, dtype=np.float64) * (rate / size)


def inverse_transform(spectrum: Batch, terms: int, size: int) -> Batch:
    """The first terms of the inverse DFT: lags from power, cepstra from log power."""
    if size & (size - 1) or not _TERMS_WORTH_AN_FFT <= terms <= size // 2:
        return inverse_basis(terms, size) @ spectrum
    return fft.of_even(np.ascontiguousarray(spectrum, np.float64), terms, size) / size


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


def warped(angles: Float64, alpha: float) -> Float64:
    """The phase of the all-pass (z^-1 - alpha) / (1 - alpha z^-1); -alpha gives the inverse."""
    lag: Float64 = np.arctan2(alpha * np.sin(angles), 1 - alpha * np.cos(angles))
    return angles + 2 * lag


class Envelope(NamedTuple):
    hertz: Floats
    power: Batch


_shown: ContextVar[list[Envelope] | None] = ContextVar("envelopes", default=None)


def show(envelope: Callable[[], Envelope]) -> None:
    """Offer a batch's envelopes to `babblebench plot`. They are computed only if it watches."""
    if (shown := _shown.get()) is not None:
        shown.append(envelope())


@contextmanager
def watching() -> Iterator[list[Envelope]]:
    """Collect what methods show inside the block, batch after batch."""
    shown: list[Envelope] = []
    token = _shown.set(shown)
    try:
        yield shown
    finally:
        _shown.reset(token)
