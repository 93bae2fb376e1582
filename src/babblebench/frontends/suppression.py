"""Tracking the noise in each bin of a short-time spectrum, and scaling the bin by a gain."""

from dataclasses import dataclass
from functools import cache
from typing import Annotated

import numpy as np
import scipy.fft
from annotated_types import Interval

from babblebench.frontends.framing import FLOOR, whole_samples
from babblebench.frontends.options import Decibels, Fraction, Milliseconds, OptionGroup
from babblebench.simd.kernels import kernel
from babblebench.simd.tiles import LANES, lanes
from babblebench.simd.vectors import exp, log, maximum
from babblebench.support.arrays import Float32

_SPEECH_SNR = 10**1.5
"""What the tracker expects of a bin that holds speech."""
_MOST_PRESENCE = 0.99
"""So that the tracker follows a lasting rise of the noise."""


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
    """As many samples, from half-overlapping sine windows."""
    hop = whole_samples(options.hop, rate, "hop", least=2)
    blocks = np.zeros((-(-len(samples) // hop) + 2, hop), np.float32)
    blocks.reshape(-1)[hop : hop + len(samples)] = samples
    spectra = scipy.fft.rfft(np.hstack([blocks[:-1], blocks[1:]]) * _sine_window(hop))
    spectra *= gains(spectra.real**2 + spectra.imag**2, options, log_mmse=log_mmse)
    frames = scipy.fft.irfft(spectra) * _sine_window(hop)
    return np.asarray(frames[:-1, hop:] + frames[1:, :hop], np.float32).ravel()[: len(samples)]


def gains(power: Float32, options: Suppression, *, log_mmse: bool) -> Float32:
    """Frames x bins, at most 1."""
    frames, bins = power.shape
    padded = np.full((frames, bins + -bins % LANES), FLOOR, np.float32)
    padded[:, :bins] += power
    whole = padded[1:-2] if frames > 3 else padded  # The others reach past the signal's ends.
    quietest = whole.sum(axis=1).argsort(kind="stable")[: int(options.quiet_share * len(whole)) + 1]
    memories = float(options.noise_memory), float(options.snr_memory)
    least = 10 ** (-options.max_attenuation / 20)
    _to_gains(padded, whole[quietest].mean(axis=0), *memories, least, log_mmse)
    return padded[:, :bins]


@cache
def _sine_window(hop: int) -> Float32:
    return np.sin(np.pi * (np.arange(2 * hop) + 0.5) / (2 * hop)).astype(np.float32)


@kernel
def _to_gains(
    power: Float32,
    first_noise: Float32,
    noise_memory: float,
    snr_memory: float,
    least: float,
    log_mmse: bool,
) -> None:
    """In place. The noise follows the bins without speech (Gerkmann and Hendriks 2012)."""
    cells, noises, groups = lanes(power), lanes(first_noise), len(first_noise) // LANES
    last_snrs = lanes(np.zeros(len(first_noise), np.float32))
    for t in range(len(power)):
        for group in range(groups):
            y, noise = cells[t * groups + group], noises[group]
            odds = (1 + _SPEECH_SNR) * exp(y / noise * (-_SPEECH_SNR / (1 + _SPEECH_SNR)))
            absence = maximum(odds / (1 + odds), 1 - _MOST_PRESENCE)
            # Capped, or the least absence would let loud speech into the noise at once.
            rise = -maximum(noise - y, -_SPEECH_SNR * noise)
            noises[group] = noise = maximum(noise + (1 - noise_memory) * absence * rise, FLOOR)
            observed = y / noise
            snr = snr_memory * last_snrs[group] + (1 - snr_memory) * maximum(observed - 1, 0)
            gain = snr / (1 + snr)
            if log_mmse:
                # G = w exp(E1(v) / 2) with v = w x observed. This fit of E1 is good to 0.4 dB.
                v = maximum(gain * observed, 1e-12)
                integral = exp(-v) * log(1 + (1 - 0.4385 / (1 + 2.2 * v)) / v)
                gain = gain / exp(-0.5 * integral)
            cells[t * groups + group] = gain = maximum(-maximum(-gain, -1), least)
            last_snrs[group] = gain * gain * observed
