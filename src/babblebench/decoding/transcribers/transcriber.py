"""A function from audio to text, as a recogniser."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from babblebench.decoding.loaded import LoadedModel
from babblebench.decoding.recognisers import Words
from babblebench.decoding.settings import SearchSettings
from babblebench.support.arrays import Float32
from babblebench.support.audio import FULL_SCALE, Audio, resample

Transcribe = Callable[[Sequence[Audio]], Iterable[str]]
"""A text for each utterance, which does not depend on the others."""


@dataclass(frozen=True)
class Transcriber:
    transcribe: Transcribe
    batch: int = 1
    """How many utterances it is best given at a time."""
    adapts = False
    vocabulary = None

    def recognise(
        self, utterances: Sequence[Audio], weights: Sequence[SearchSettings]
    ) -> Iterable[list[Words]]:
        return ([tuple(text.split())] * len(weights) for text in self.transcribe(utterances))


def as_model(transcribe: Transcribe, batch: int = 1) -> LoadedModel:
    return LoadedModel(SearchSettings(), without_graph=lambda _: Transcriber(transcribe, batch))


def unit_samples(audio: Audio, rate: int) -> Float32:
    """At this rate, and within -1..1, which resampling can overshoot."""
    samples = resample(Audio(audio.samples / FULL_SCALE, audio.rate), rate).samples
    samples /= abs(samples).max(initial=1)
    return samples
