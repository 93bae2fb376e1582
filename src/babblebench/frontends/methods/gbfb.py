"""The Gabor filter bank (Schädler, Meyer and Kollmeier 2012) on the log mel spectrogram."""

from dataclasses import dataclass
from functools import cache
from itertools import product
from typing import Annotated, NamedTuple

import numpy as np
from annotated_types import Interval
from numpy.lib.stride_tricks import sliding_window_view

from babblebench.errors import InputError
from babblebench.frontends.framing import Framing, floored_log
from babblebench.frontends.mel import LogMel, band_energies, log_mel
from babblebench.frontends.options import OptionGroup
from babblebench.support.arrays import Float32, Float64

Spacing = Annotated[float, Interval(ge=0.1, le=0.8)]
Radians = Annotated[float, Interval(ge=0.01, le=np.pi)]
MAX_BANDS = 64


@dataclass(frozen=True)
class Gabor(OptionGroup):
    half_waves: Annotated[float, Interval(ge=3.25, le=8)] = 3.5
    """Under a filter's envelope."""
    top_spectral: Radians = np.pi / 2
    top_temporal: Radians = np.pi / 2
    """The fastest modulations, a band and a frame."""
    spectral_spacing: Spacing = 0.3
    temporal_spacing: Spacing = 0.2
    longest: Annotated[int, Interval(ge=2, le=100)] = 40
    """In frames. The widest filter spans three times the bands."""


class _Bank(NamedTuple):
    """A filter is a sum of three products of a shape in time and a shape across the bands."""

    in_time: Float32
    """Frames x shapes: three for each temporal modulation."""
    across: list[Float32]
    """For each temporal modulation, (3 x bands) x features."""


def gbfb(samples: Float32, rate: int, *, framing: Framing, mel: LogMel, gabor: Gabor) -> Float32:
    """Frames x 311 for 23 bands, from the slowest temporal modulation to the fastest."""
    if mel.num_mel_bins > MAX_BANDS:
        raise InputError(f"num_mel_bins: the Gabor filters take at most {MAX_BANDS} bands.")
    bands, energy = band_energies(samples, rate, framing, mel)
    features = gabor_features(log_mel(bands, mel), gabor)
    if not mel.use_energy:
        return features
    return np.insert(features, features.shape[1] * mel.htk_compat, floored_log(energy), axis=1)


def gabor_features(logs: Float32, gabor: Gabor) -> Float32:
    """The end frames are repeated. Only the filter that is flat both ways sees the level."""
    in_time, across = _bank(gabor, logs.shape[1])
    padded = np.pad(logs, ((len(in_time) // 2,) * 2, (0, 0)), "edge")
    filtered = in_time.T @ sliding_window_view(padded, len(in_time), axis=0).swapaxes(1, 2)
    groups = filtered.reshape(len(logs), len(across), -1)
    return np.hstack([groups[:, i] @ weights for i, weights in enumerate(across)])


def modulations(top: float, size: int, half_waves: float, spacing: float) -> list[float]:
    """Zero, and a geometric series up to ``top`` of those whose envelopes fit in ``size``."""
    step = 4 * spacing / half_waves
    series = top * ((1 - step) / (1 + step)) ** np.arange(64)
    return [0.0, *series[series > np.pi * half_waves / size][::-1]]


@cache
def _bank(gabor: Gabor, bands: int) -> _Bank:
    waves, widest = gabor.half_waves, 3 * bands
    spectral = modulations(gabor.top_spectral, widest, waves, gabor.spectral_spacing)
    temporal = modulations(gabor.top_temporal, gabor.longest, waves, gabor.temporal_spacing)
    lags = np.arange(-(gabor.longest // 2), gabor.longest // 2 + 1.0)
    in_time, across = [], []
    for speed in temporal:
        taper = _hann(lags, np.pi * waves / speed if speed else gabor.longest)
        shapes = taper * np.array([np.cos(speed * lags), np.sin(speed * lags), np.ones_like(lags)])
        shapes /= taper.sum()
        # Without movement in time, rising and falling ripples are the same filter.
        ripples = sorted({r * sign for r, sign in product(spectral, (1, -1 if speed else 1))})
        in_time.append(shapes)
        across.append(np.hstack([_across(r, speed, shapes, waves, bands) for r in ripples]))
    return _Bank(np.vstack(in_time).T.astype(np.float32), [a.astype(np.float32) for a in across])


def _across(ripple: float, speed: float, shapes: Float64, waves: float, bands: int) -> Float64:
    """(3 x bands) x kept channels: cos(a + b) = cos a cos b - sin a sin b, less the local mean."""
    width = np.pi * waves / abs(ripple) if ripple else 3 * bands
    stride = max(int(2 * np.ceil(width / 2) - 1) // 4, 1)  # A quarter of the filter's taps.
    offsets = np.subtract.outer(np.arange(bands), np.arange(bands // 2 % stride, bands, stride))
    taper = _hann(offsets.astype(float), width)
    taper /= taper.sum(axis=0)
    cos, sin = taper * np.cos(ripple * offsets), taper * np.sin(ripple * offsets)
    mean = shapes[0].sum() * cos.sum(axis=0) if ripple or speed else 0
    return np.vstack([cos, -sin, -mean * taper])


def _hann(offsets: Float64, width: float) -> Float64:
    return np.where(np.abs(offsets) < width / 2, np.cos(np.pi * offsets / width) ** 2, 0)
