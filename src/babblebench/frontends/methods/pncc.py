"""Power-normalised cepstral coefficients (Kim and Stern 2016)."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from babblebench.errors import InputError
from babblebench.frontends.framing import FLOOR, Batch, Framing, analyse
from babblebench.frontends.mel import Band
from babblebench.frontends.options import Count, CountOrZero, Fraction, OptionGroup, Positive
from babblebench.frontends.prior import orthonormal_dct
from babblebench.frontends.spectra import Envelope, bin_frequencies, periodogram, show
from babblebench.frontends.time_filters import fed_back, filter_over_time
from babblebench.simd.kernels import kernel
from babblebench.support.arrays import Float32, Float64

# An equivalent rectangular bandwidth is (f + _ERB_KNEE) / _EAR_Q.
_EAR_Q = 9.26449
_ERB_KNEE = 24.7 * _EAR_Q
_LEAST_RESPONSE = 0.005


@dataclass(frozen=True)
class Gammatones(Band):
    num_channels: Count = 40
    num_ceps: Count = 13

    def __post_init__(self) -> None:
        if self.num_ceps > self.num_channels:
            raise InputError(f"num_ceps cannot exceed num_channels, which is {self.num_channels}.")

    def centres(self, rate: int) -> Float64:
        """In Hz, evenly spaced on the ERB scale from the band's lower limit."""
        low, high = np.array(self.limits(rate)) + _ERB_KNEE
        return np.geomspace(low, high, self.num_channels, endpoint=False, dtype=float) - _ERB_KNEE


@dataclass(frozen=True)
class MediumTime(OptionGroup):
    frames_either_side: CountOrZero = 2
    channels_either_side: CountOrZero = 4
    rise: Fraction = 0.999
    fall: Fraction = 0.5
    """The poles of the floor's tracker, as its input is above it or below."""
    masking_decay: Fraction = 0.85
    masking_depth: Fraction = 0.2
    excitation_ratio: Positive = 2.0


def pncc(
    samples: Float32,
    rate: int,
    *,
    mean_power_pole: Fraction = 0.999,
    exponent: Fraction = 1 / 15,
    framing: Framing,
    bank: Gammatones,
    medium: MediumTime,
) -> Float32:
    """Frames x num_ceps: the DCT of a small power of gammatone energies, less their floor."""
    size = framing.fft_size(rate)
    weights = gammatone_weights(bank, size, rate)

    def channels(frames: Batch) -> Batch:
        sums = weights @ periodogram(frames, size)
        show(lambda: Envelope(bank.centres(rate), sums / weights.sum(axis=1, keepdims=True)))
        return sums

    power = np.maximum(analyse(channels, samples, rate, framing).values, FLOOR)
    power *= medium_time_gain(power, medium)
    # From the utterance's mean, since a short one would end before the average had settled.
    level = power.mean(axis=1, keepdims=True)
    pole = np.array([mean_power_pole], float)
    power /= fed_back((1 - mean_power_pole) * level, pole, level.mean(axis=0)) + FLOOR**2
    dct = orthonormal_dct(bank.num_channels)[:, : bank.num_ceps]
    return np.exp(exponent * np.log(power + FLOOR**2)) @ dct


@cache
def gammatone_weights(bank: Gammatones, size: int, rate: int) -> Float32:
    """Channels x bins: |H|^2 of fourth-order gammatone filters, each of unit area."""
    centres = bank.centres(rate)[:, None]
    detuning = (bin_frequencies(size, rate) - centres) / (1.019 * (centres + _ERB_KNEE) / _EAR_Q)
    response = (1 + detuning**2) ** -2
    response[response < _LEAST_RESPONSE * response.max(axis=1, keepdims=True)] = 0
    return np.asarray(response**2 / (response**2).sum(axis=1, keepdims=True), np.float32)


def medium_time_gain(power: Float32, medium: MediumTime) -> Float32:
    """Frames x channels: the share of the power that is left without floor and masked sound."""
    span = 2 * medium.frames_either_side + 1
    smooth = filter_over_time(power, np.full((1, span), 1 / span, np.float32))
    poles = medium.rise, medium.fall, medium.masking_decay, medium.masking_depth
    kept = _kept_power(smooth, *poles, medium.excitation_ratio)
    return (kept / smooth) @ _neighbourhood(power.shape[1], medium.channels_either_side)


@kernel
def _kept_power(
    power: Float32, rise: float, fall: float, decay: float, depth: float, ratio: float
) -> Float32:
    frames, channels = power.shape
    kept = np.empty((frames, channels), np.float32)
    floors, lower_floors, peaks = np.empty(channels), np.empty(channels), np.empty(channels)
    for c in range(channels):
        floors[c], lower_floors[c], peaks[c] = 0.9 * power[0, c], 0.09 * power[0, c], 0
    for t in range(frames):
        for c in range(channels):
            q = power[t, c]
            floor = q + (rise if q >= floors[c] else fall) * (floors[c] - q)
            above = max(q - floor, 0.0)
            lower = above + (rise if above >= lower_floors[c] else fall) * (lower_floors[c] - above)
            audible = above if above >= decay * peaks[c] else depth * peaks[c]
            kept[t, c] = max(audible, lower) if q >= ratio * floor else lower
            floors[c], lower_floors[c], peaks[c] = floor, lower, max(decay * peaks[c], above)
    return kept


@cache
def _neighbourhood(channels: int, reach: int) -> Float32:
    """Averages each channel with those within ``reach``, of which the edges have fewer."""
    near = np.abs(np.subtract.outer(np.arange(channels), np.arange(channels))) <= reach
    return np.asarray(near / near.sum(axis=0), np.float32)
