"""One utterance in all its conditions: through each chain and the channel, then with the cut and
the gains of each noise that give it its SNR.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple, Self

import numpy as np

from babblebench.kaldi.utterance import CLEAN
from babblebench.noise.chain import Link
from babblebench.noise.channels import through_channel
from babblebench.noise.copies import PlannedCopy
from babblebench.noise.dealing import BankCuts
from babblebench.noise.levels import active_level, level_of_power, rms_level, within_range
from babblebench.noise.mixtures import LARGEST_SAMPLE, Mixture, cut_of, headroom_gain, render
from babblebench.noise.settings import Channel, Weighting
from babblebench.noise.sources import Effect
from babblebench.noise.tapes import margin_at
from babblebench.noise.tracks import Track
from babblebench.support.arrays import Float32
from babblebench.support.audio import Audio
from babblebench.support.seeds import seeded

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


_DC_MARGIN_DB = 7.0
"""A constant that is less far below the speech raises its level by over 1 dB."""


class ChainOutput(NamedTuple):
    """An utterance after one chain of distortions, and the mixtures that are made of it."""

    speech: MeasuredSpeech
    cells: dict[str, object]
    """What the distortions add to the table."""
    mixtures: dict[str, Mixture]
    """By the id of the copy."""
    rendered: dict[str, Float32]
    """The samples of those in a bank's noise, which cannot be mixed later."""


class MixedUtterance(NamedTuple):
    outputs: list[ChainOutput]
    """None of them where the speech is too quiet to have a level."""
    scale: float
    """The gain that brought the speech within range, before all else."""
    counts_dc: bool
    """Whether a constant offset makes up much of the level that sets its SNR."""


@dataclass(frozen=True)
class Mixer:
    """Safe to call from several threads."""

    effects: Mapping[Link, Effect]
    channel: Channel
    weighting: Weighting
    tracks: Mapping[str, Track]
    seed: int
    offsets: Mapping[str, int] = field(default_factory=dict)
    """Where the cut starts, for the utterances whose cut is not drawn."""
    cuts: BankCuts | None = None

    def mix(self, audio: Audio, copies: Sequence[PlannedCopy]) -> MixedUtterance:
        """``copies`` are all of the utterance that ``audio`` holds."""
        samples, scale = within_range(audio.samples)
        of_chain = defaultdict(list)
        for copy in copies:
            of_chain[copy.links].append(copy)
        outputs = [self._output(Audio(samples, audio.rate), scale, c) for c in of_chain.values()]
        if not all(output.mixtures for output in outputs):
            return MixedUtterance([], scale, counts_dc=False)
        counts_dc = self.weighting == "none" and any(_has_dc(output.speech) for output in outputs)
        return MixedUtterance(outputs, scale, counts_dc and self.channel == "none")

    def render(self, output: ChainOutput, key: str) -> Float32:
        speech, mixture = output.speech, output.mixtures[key]
        if key in output.rendered:
            return output.rendered[key]
        if mixture.noise == CLEAN:
            return speech.samples
        cut = cut_of(self.tracks[mixture.noise].samples, mixture.offset, len(speech.samples))
        return render(speech.samples, cut, mixture.noise_gain, mixture.gain)

    def _output(self, audio: Audio, scale: float, copies: Sequence[PlannedCopy]) -> ChainOutput:
        key, noises = copies[0].source.id, {copy.noise for copy in copies} - {CLEAN}
        audio, cells = self._distorted(audio, key, copies[0].links)
        speech = MeasuredSpeech.of(audio, self.channel, self.weighting, measure=bool(noises))
        speech = replace(speech, gain=speech.gain * scale)
        output = ChainOutput(speech, cells, {}, {})
        if noises and not math.isfinite(speech.level):
            return output
        offsets = {n: self._offset(n, key, len(speech.samples)) for n in noises if n in self.tracks}
        for copy in copies:
            name, noise, snr = copy.utterance.id, copy.noise, copy.snr
            if snr is None:
                mixture = Mixture(CLEAN, speech_level=speech.level, speech_gain=speech.gain)
            elif noise in self.tracks:
                mixture = plan_mixture(speech, self.tracks[noise], offsets[noise], snr)
            else:
                mixture, output.rendered[name] = self._in_bank(speech, name, noise, snr)
            output.mixtures[name] = mixture
        return output

    def _in_bank(
        self, speech: MeasuredSpeech, key: str, bank: str, snr: float
    ) -> tuple[Mixture, Float32]:
        assert self.cuts
        track = Track.of(bank, self.cuts.samples(key), speech.rate, self.channel, self.weighting)
        mixture = plan_mixture(speech, track, margin_at(speech.rate), snr)
        cut = cut_of(track.samples, mixture.offset, len(speech.samples))
        samples = render(speech.samples, cut, mixture.noise_gain, mixture.gain)
        return mixture._replace(offset=self.cuts.of_copy[key].offset), samples

    def _distorted(
        self, audio: Audio, key: str, links: Iterable[Link]
    ) -> tuple[Audio, dict[str, object]]:
        samples = audio.samples
        cells: dict[str, object] = {}
        for link in links:
            samples, own_cells = self.effects[link](samples, key)
            cells |= {link.kind: link.name, **own_cells}
        return Audio(samples, audio.rate), cells

    def _offset(self, noise: str, key: str, length: int) -> int:
        if key in self.offsets:
            return self.tracks[noise].checked_offset(self.offsets[key], length, key)
        return self.tracks[noise].draw_offset(length, seeded(self.seed, "cut", key))


def _has_dc(speech: MeasuredSpeech) -> bool:
    if not math.isfinite(speech.level):
        return False
    return level_of_power(float(speech.samples.mean()) ** 2) > speech.level - _DC_MARGIN_DB
