"""Cutting a signal into windowed frames, and running an analysis over them."""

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
from babblebench.simd.kernels import inner_kernel, kernel
from babblebench.simd.tiles import LANES, Tiles, empty_tiles, lanes, splat, untiled
from babblebench.simd.vectors import Vector
from babblebench.support.arrays import Float32, Int64

FLOOR = float(np.finfo(np.float32).eps)
"""What Kaldi raises an energy to before it takes the log."""
BATCH = 8 * LANES
"""Frames analysed at a time: few enough to stay in the cache, however long the utterance."""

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


class Analysis(NamedTuple):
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
    if not framing.snip_edges and (count := (len(samples) + shift // 2) // shift):
        lead = length // 2 - shift // 2
        return np.pad(samples, (max(lead, 0), length), "symmetric")[max(-lead, 0) :], count
    if len(samples) < length:
        samples = np.pad(samples, (0, length - len(samples)))
    return samples, 1 + (len(samples) - length) // shift


def analyse(
    analysis: Callable[[Tiles], Tiles], samples: Float32, rate: int, framing: Framing
) -> Analysis:
    """Apply ``analysis`` to the windowed frames, which it gets as float32 tiles, in batches."""
    signal, count = framed_span(np.ascontiguousarray(samples, np.float32), rate, framing)
    shift, taper = framing.shift(rate), window(framing, rate)
    treatment = (
        framing.remove_dc_offset,
        framing.preemphasis_coefficient * 1.0,
        framing.preemphasise_signal,
        framing.raw_energy,
    )
    energy = np.empty(count + -count % LANES, np.float32)
    batches = [
        analysis(_cut(signal, first, min(first + BATCH, count), shift, taper, energy, *treatment))
        for first in range(0, count, BATCH)
    ]
    values = untiled(np.concatenate(batches), count)
    return Analysis(values, np.maximum(energy[:count], framing.energy_floor))


def floored_log(energies: Float32, floor: float = FLOOR) -> Float32:
    logs: Float32 = np.log(np.maximum(energies, floor))
    return logs


@cache
def window(framing: Framing, rate: int) -> Float32:
    length = framing.length(rate)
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


@kernel
def _cut(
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
