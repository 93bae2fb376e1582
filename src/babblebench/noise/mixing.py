"""Choosing the cut and the gains that give an utterance its SNR."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np

from babblebench.noise.channels import through_channel
from babblebench.noise.levels import active_level, rms_level
from babblebench.noise.rendering import LARGEST_SAMPLE, Mixture, cut_of, headroom_gain, render
from babblebench.noise.settings import Channel, Weighting
from babblebench.noise.tracks import Track
from babblebench.support.arrays import Float32
from babblebench.support.audio import Audio

SNR_TOLERANCE_DB = 0.1

# Rounding adds a power of 1/12 step squared: under 0.02 dB of a noise that is above this level.
_FAINT_DBOV = -76.0
_CORRECTION_DB = 30.0
_BISECTIONS = 16


@dataclass(frozen=True)
class MeasuredSpeech:
    """An utterance before any noise, filtered and measured once for all its noises."""

    samples: Float32
    """Through the channel, in whole 16-bit steps."""
    rate: int
    weighting: Weighting
    level: float
    """P.56 active level of the weighted speech; -inf if it is silent, NaN if not measured."""
    peak: float
    gain: float
    """Below 1 where the channel's output passed full scale. It is in `samples` and `level`."""

    @classmethod
    def of(cls, audio: Audio, channel: Channel, weighting: Weighting, *, measure: bool) -> Self:
        heard = through_channel(audio.samples, audio.rate, channel)
        gain = headroom_gain(heard)
        level = math.nan
        if measure:
            weighted = heard if weighting == channel else through_channel(*audio, weighting)
            level = active_level(weighted, audio.rate) + 20 * math.log10(gain)
        samples = np.rint(heard * np.float32(gain))
        peak = float(np.abs(samples).max(initial=0))
        return cls(samples, audio.rate, weighting, level, peak, gain)


def plan_mixture(speech: MeasuredSpeech, track: Track, offset: int, snr: float) -> Mixture:
    """The noise gain is 10^((S - SNR - N) / 20), with N the weighted level of the very cut.

    The levels in the result differ by the SNR that is achieved after rounding.
    """
    length = len(speech.samples)
    noise_level = speech.level - snr
    noise_gain = math.pow(10, (noise_level - track.level(offset, length)) / 20)
    cut = cut_of(track.samples, offset, length)
    gain = 1.0
    if speech.peak + noise_gain * track.peak > LARGEST_SAMPLE:
        gain = headroom_gain(speech.samples + cut * np.float32(noise_gain))
    if noise_level + 20 * math.log10(gain) < _FAINT_DBOV:
        noise_gain, miss = _allow_for_rounding(speech, cut, noise_gain, gain)
        noise_level += miss
        gain = min(gain, headroom_gain(speech.samples + cut * np.float32(noise_gain)))
    levels = speech.level, noise_level
    return Mixture(track.name, snr, offset, *levels, speech.gain, noise_gain, gain)


def misses_snr(mixture: Mixture) -> bool:
    if mixture.snr is None or mixture.speech_level is None or mixture.noise_level is None:
        return False
    return abs(mixture.speech_level - mixture.noise_level - mixture.snr) > SNR_TOLERANCE_DB


def _allow_for_rounding(
    speech: MeasuredSpeech, cut: Float32, noise_gain: float, gain: float
) -> tuple[float, float]:
    """The gain at which the rounded noise has the intended level, and the dB still missed."""

    def level(noise: Float32) -> float:
        return rms_level(through_channel(noise, speech.rate, speech.weighting))

    def miss(decibels: float) -> float:
        mixture = render(speech.samples, cut, noise_gain * 10 ** (decibels / 20), gain)
        return level(mixture - speech.samples * np.float32(gain)) - intended

    intended = level(cut * np.float32(noise_gain * gain))
    low, high = -_CORRECTION_DB, _CORRECTION_DB
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        missed = miss(middle)
        if abs(missed) < SNR_TOLERANCE_DB / 5:
            return noise_gain * 10 ** (middle / 20), missed
        low, high = (low, middle) if missed > 0 else (middle, high)
    return noise_gain * 10 ** (high / 20), miss(high)
