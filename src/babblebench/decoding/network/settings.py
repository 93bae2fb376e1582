"""The settings of `tdnn`, and the size that follows from the amount of speech."""

from typing import Literal

from pydantic import Field

from babblebench.decoding.settings import Needs, RecogniserSettings, SearchSettings

_SMALL_CORPUS = 250_000
"""In frames: forty minutes, as AN4 has."""


class TdnnSettings(RecogniserSettings):
    """The defaults are those of decoding/tdnn.yaml."""

    description = "HMMs whose states a time-delay network scores"
    needs = Needs(alignment=True, torch=True)
    default_parent = "triphone"

    kind: Literal["tdnn"] = "tdnn"
    layers: int = Field(6, ge=1, le=30)
    units: int | None = Field(None, ge=8, le=4096)
    epochs: int | None = Field(None, ge=1, le=1000)
    """The most. Without a value, this and `units` follow from the number of frames."""
    learning_rate: float = Field(0.004, gt=0, le=1)
    weight_decay: float = Field(0.4, ge=0, le=10)
    batch: int = Field(8, ge=1, le=1024)
    """Chunks of a second and a half."""
    tempo: float = Field(0.15, ge=0, le=0.5)
    """Each epoch hears an utterance faster or slower, by up to this share."""
    masked: float = Field(0.1, ge=0, le=0.5)
    """The share of a chunk's dimensions, and of its time, that is hidden."""
    search: SearchSettings = SearchSettings(lm_weight=6, lm_weights=(4, 5, 6, 7, 8, 10, 12))

    def units_for(self, frames: int) -> int:
        """Whole multiples of 32 suit the processor's vectors."""
        wanted = 128 * (frames / _SMALL_CORPUS) ** 0.35
        return self.units or 32 * min(max(round(wanted / 32), 2), 32)

    def epochs_for(self, frames: int) -> int:
        return self.epochs or min(max(round(20 * (_SMALL_CORPUS / frames) ** 0.2), 4), 40)
