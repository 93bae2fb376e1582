"""One utterance in all its conditions: through each chain, the channel, and each noise."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from babblebench.kaldi.utterance import CLEAN
from babblebench.noise.chain import Link
from babblebench.noise.copies import Copy
from babblebench.noise.distortion import Effect
from babblebench.noise.levels import level_of_power, within_range
from babblebench.noise.mixing import MeasuredSpeech, plan_mixture
from babblebench.noise.rendering import Mixture, cut_of, render
from babblebench.noise.settings import Channel, Weighting
from babblebench.noise.tracks import Track
from babblebench.support.arrays import Float32
from babblebench.support.audio import Audio
from babblebench.support.seeds import seeded

_DC_MARGIN_DB = 7.0
"""A constant that is less far below the speech raises its level by over 1 dB."""


class ChainOutput(NamedTuple):
    """An utterance after one chain of distortions, and the mixtures that are made of it."""

    speech: MeasuredSpeech
    cells: dict[str, object]
    """What the distortions add to the table."""
    mixtures: dict[str, Mixture]
    """By the id of the copy."""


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

    def mix(self, audio: Audio, copies: Sequence[Copy]) -> MixedUtterance:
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

    def render(self, speech: MeasuredSpeech, mixture: Mixture) -> Float32:
        if mixture.noise == CLEAN:
            return speech.samples
        cut = cut_of(self.tracks[mixture.noise].samples, mixture.offset, len(speech.samples))
        return render(speech.samples, cut, mixture.noise_gain, mixture.gain)

    def _output(self, audio: Audio, scale: float, copies: Sequence[Copy]) -> ChainOutput:
        key, noises = copies[0].source.id, {copy.noise for copy in copies} - {CLEAN}
        audio, cells = self._distorted(audio, key, copies[0].links)
        speech = MeasuredSpeech.of(audio, self.channel, self.weighting, measure=bool(noises))
        speech = replace(speech, gain=speech.gain * scale)
        if noises and not math.isfinite(speech.level):
            return ChainOutput(speech, cells, {})
        offsets = {noise: self._offset(noise, key, len(speech.samples)) for noise in noises}
        mixtures = {
            copy.utterance.id: (
                Mixture(CLEAN, speech_level=speech.level, speech_gain=speech.gain)
                if copy.snr is None
                else plan_mixture(speech, self.tracks[copy.noise], offsets[copy.noise], copy.snr)
            )
            for copy in copies
        }
        return ChainOutput(speech, cells, mixtures)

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
