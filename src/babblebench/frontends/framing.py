"""Cutting a signal into windowed frames, and running an analysis over them.

An analysis gets a ``Batch`` of frames, and is written as if for one frame.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Literal, NamedTuple

import numpy as np

from babblebench.errors import InputError
from babblebench.frontends.options import (
    Fraction,
    KaiserBeta,
    Milliseconds,
    NonNegative,
    OptionGroup,
)
from babblebench.simd import fft
from babblebench.simd.framing import cut, filtered_frames
from babblebench.simd.tiles import LANES, Tiles, tiled, untiled
from babblebench.support.arrays import Float32

FLOOR = float(np.finfo(np.float32).eps)
"""What Kaldi raises an energy to before it takes the log."""
BATCH = 16 * LANES
"""Frames analysed at a time: few enough to stay in the cache, however long the utterance."""

Batch = Tiles
"""n values for each of several frames, along axis 1. Docstrings give n as the shape.

Arithmetic, ``x[:, first:last]``, ``matrix @ x`` and ``weights[:, None] * x`` act on each frame.
The frames lie along the other axes, as `simd` wants them.
"""
as_batch, as_rows = tiled, untiled
"""From frames x n, and back."""

Window = Literal["povey", "hamming", "hanning", "blackman", "sine", "kaiser", "rectangular"]


@dataclass(frozen=True)
class Framing(OptionGroup):
    """The names and defaults are Kaldi's, but for the last three."""

    frame_length: Milliseconds = 25.0
    frame_shift: Milliseconds = 10.0
    snip_edges: bool = True
    remove_dc_offset: bool = True
    preemphasis_coefficient: Fraction = 0.97
    window_type: Window = "povey"
    blackman_coeff: Fraction = 0.42
    raw_energy: bool = True
    energy_floor: NonNegative = 0.0
    round_to_power_of_two: bool = True
    fft_factor: Literal[1, 2, 4, 8] = 1
    """Pads the FFT to this many times its size."""
    kaiser_beta: KaiserBeta = 6.0
    preemphasise_signal: bool = False
    """A frame's first sample is pre-emphasised with the one before it, not with itself."""

    def length(self, rate: int) -> int:
        return whole_samples(self.frame_length, rate, "frame_length", least=4)

    def shift(self, rate: int) -> int:
        return whole_samples(self.frame_shift, rate, "frame_shift", least=1)

    def fft_size(self, rate: int) -> int:
        length = self.length(rate)
        return self.fft_factor * (power_of_two(length) if self.round_to_power_of_two else length)


class AnalysedFrames(NamedTuple):
    values: Float32
    """Frames x dimensions."""
    energy: Float32
    """Each frame's sum of squares."""


def whole_samples(milliseconds: float, rate: int, option: str, *, least: int) -> int:
    """Rounded down, as in Kaldi."""
    samples = int(rate * milliseconds / 1000 + 1e-6)
    if samples < least:
        raise InputError(
            f"{option}: {milliseconds:g} ms is {samples} samples at {rate} Hz, and {least} is the "
            "least. Give it in milliseconds."
        )
    return samples


def power_of_two(least: int) -> int:
    return 1 << (least - 1).bit_length()


def framed_span(samples: Float32, rate: int, framing: Framing) -> tuple[Float32, int]:
    """The signal in which frame t starts at sample t x shift, and the number of frames.

    There is always a frame: a clip that is too short for one is padded with zeros.
    """
    length, shift = framing.length(rate), framing.shift(rate)
    samples = np.ascontiguousarray(samples, np.float32)
    if not framing.snip_edges and (count := (len(samples) + shift // 2) // shift):
        lead = length // 2 - shift // 2
        return np.pad(samples, (max(lead, 0), length), "symmetric")[max(-lead, 0) :], count
    if len(samples) < length:
        samples = np.pad(samples, (0, length - len(samples)))
    return samples, 1 + (len(samples) - length) // shift


def analyse(
    analysis: Callable[[Batch], Batch], samples: Float32, rate: int, framing: Framing
) -> AnalysedFrames:
    """Apply ``analysis`` to the windowed frames, which it gets as float32, batch by batch."""
    signal, count = framed_span(samples, rate, framing)
    shift, taper, treatment = _cutting(framing, rate)
    energy = np.empty(count + -count % LANES, np.float32)
    batches = [
        analysis(cut(signal, first, min(first + BATCH, count), shift, taper, energy, *treatment))
        for first in range(0, count, BATCH)
    ]
    values = as_rows(np.concatenate(batches), count)
    return AnalysedFrames(values, np.maximum(energy[:count], framing.energy_floor))


def analyse_bands(
    weights: Float32, samples: Float32, rate: int, framing: Framing, *, use_power: bool
) -> AnalysedFrames:
    """A quicker ``analyse`` for ``weights @ |X|^2``, or |X|, with an FFT of a power of two."""
    signal, count = framed_span(samples, rate, framing)
    plan = fft.plan(framing.fft_size(rate), signal.dtype)
    bands, energy = filtered_frames(
        signal, count, *_cutting(framing, rate), plan, weights, use_power
    )
    return AnalysedFrames(bands, np.maximum(energy, framing.energy_floor))


@cache
def _cutting(framing: Framing, rate: int) -> tuple[int, Float32, tuple[bool, float, bool, bool]]:
    treatment = (
        framing.remove_dc_offset,
        float(framing.preemphasis_coefficient),
        framing.preemphasise_signal,
        framing.raw_energy,
    )
    return framing.shift(rate), _window(framing, framing.length(rate)), treatment


def floored_log(energies: Float32, floor: float = FLOOR) -> Float32:
    logs: Float32 = np.log(np.maximum(energies, floor))
    return logs


def _window(framing: Framing, length: int) -> Float32:
    phase = np.linspace(0, 2 * np.pi, length)
    hann, blackman = 0.5 - 0.5 * np.cos(phase), framing.blackman_coeff
    shapes = {
        "povey": hann**0.85,
        "hamming": np.hamming(length),
        "hanning": hann,
        "blackman": blackman - 0.5 * np.cos(phase) + (0.5 - blackman) * np.cos(2 * phase),
        "sine": np.sin(phase / 2),
        "kaiser": np.kaiser(length, framing.kaiser_beta),
        "rectangular": np.ones(length),
    }
    return np.asarray(shapes[framing.window_type], np.float32)
