"""The settings of `tdnn`, and the size that follows from the amount of speech."""

from typing import Literal, NamedTuple

from pydantic import Field

from babblebench.decoding.settings import Needs, RecogniserSettings, SearchSettings

_SMALL_CORPUS = 250_000
"""In frames: forty minutes, as AN4 has."""


class Sizes(NamedTuple):
    units: int
    epochs: int
    learning_rate: float
    weight_decay: float
    batch: int


class TdnnSettings(RecogniserSettings):
    """The defaults are those of decoding/tdnn.yaml."""

    description = "HMMs whose states a time-delay network scores"
    needs = Needs(alignment=True, torch=True)
    default_parent = "triphone"

    kind: Literal["tdnn"] = "tdnn"
    layers: int = Field(6, ge=1, le=30)
    """Hidden ones. Six see 0.23 s to either side."""
    units: int | None = Field(None, ge=8, le=4096)
    """Of a hidden layer. Left out: 128 for 42 minutes of speech, and 256 for 5 hours."""
    epochs: int | None = Field(None, ge=1, le=1000)
    """The most. Left out: 20 for 42 minutes, and 14 for 5 hours."""
    learning_rate: float | None = Field(None, gt=0, le=1)
    """Of AdamW. Left out: 0.004 for 42 minutes, and 0.003 for 5 hours."""
    weight_decay: float | None = Field(None, ge=0, le=10)
    """Left out: 0.4 for 42 minutes, and 0.08 for 5 hours."""
    batch: int | None = Field(None, ge=1, le=1024)
    """Chunks of a second and a half. Left out: 8 for 42 minutes, and 16 for 5 hours."""
    tempo: float = Field(0.15, ge=0, le=0.5)
    """Each epoch hears an utterance faster or slower, by up to this share."""
    masked: float = Field(0.1, ge=0, le=0.5)
    """The share of a chunk's dimensions, and of its time, that is hidden."""
    search: SearchSettings = SearchSettings(lm_weight=6, lm_weights=(4, 5, 6, 7, 8, 10, 12))
    """The keys of the search."""

    def sized_for(self, frames: int) -> Sizes:
        """Powers through what was best on the dev speech of AN4 and of mini-LibriSpeech."""
        times = frames / _SMALL_CORPUS
        beyond = max(times, 1)
        usual = Sizes(
            units=32
            * min(max(round(4 * times**0.35), 2), 32),  # They suit the processor's vectors.
            epochs=min(max(round(20 * times**-0.18), 4), 40),
            learning_rate=float(f"{0.004 * beyond**-0.15:.1g}"),
            # An epoch has more steps, and the decay of each must not erase what it began with.
            weight_decay=float(f"{0.4 * beyond**-0.8:.1g}"),
            batch=round(8 * beyond ** (1 / 3)),
        )
        return usual._replace(**self.model_dump(include=set(Sizes._fields), exclude_none=True))
