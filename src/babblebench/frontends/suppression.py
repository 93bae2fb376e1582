"""Tracking the noise in each bin of a short-time spectrum, and scaling the bin by a gain."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from typing import Annotated

import numpy as np
import scipy.fft
from annotated_types import Interval

from babblebench.frontends.framing import whole_samples
from babblebench.frontends.options import Decibels, Fraction, Milliseconds, OptionGroup
from babblebench.simd.suppression import to_gains, widened
from babblebench.support.arrays import Float32


@dataclass(frozen=True)
class Suppression(OptionGroup):
    hop: Milliseconds = 16.0
    """Frames are twice as long."""
    quiet_share: Annotated[float, Interval(gt=0, le=1)] = 0.2
    """Tracking starts from the mean of this share of the frames, the quietest."""
    noise_memory: Fraction = 0.95
    snr_memory: Fraction = 0.95
    """The weight of the last frame's result in the decision-directed SNR."""
    max_attenuation: Decibels = 15.0


def suppressed(samples: Float32, rate: int, options: Suppression, *, log_mmse: bool) -> Float32:
    hop = whole_samples(options.hop, rate, "hop", least=2)
    return with_gains(samples, hop, partial(gains, options=options, log_mmse=log_mmse))


def with_gains(samples: Float32, hop: int, gains_for: Callable[[Float32], Float32]) -> Float32:
    """As many samples, from half-overlapping sine windows. Power and gains are frames x bins."""
    blocks = np.zeros((-(-len(samples) // hop) + 2, hop), np.float32)
    blocks.reshape(-1)[hop : hop + len(samples)] = samples
    spectra = scipy.fft.rfft(np.hstack([blocks[:-1], blocks[1:]]) * _sine_window(hop))
    spectra *= gains_for(spectra.real**2 + spectra.imag**2)
    frames = scipy.fft.irfft(spectra) * _sine_window(hop)
    return np.asarray(frames[:-1, hop:] + frames[1:, :hop], np.float32).ravel()[: len(samples)]


def gains(power: Float32, options: Suppression, *, log_mmse: bool) -> Float32:
    """Frames x bins, at most 1."""
    (frames, bins), padded = power.shape, widened(power)
    whole = padded[1:-2] if frames > 3 else padded  # The others reach past the signal's ends.
    quietest = whole.sum(axis=1).argsort(kind="stable")[: int(options.quiet_share * len(whole)) + 1]
    memories = float(options.noise_memory), float(options.snr_memory)
    least = 10 ** (-options.max_attenuation / 20)
    to_gains(padded, whole[quietest].mean(axis=0), *memories, least, log_mmse)
    return padded[:, :bins]


@cache
def _sine_window(hop: int) -> Float32:
    return np.sin(np.pi * (np.arange(2 * hop) + 0.5) / (2 * hop)).astype(np.float32)
