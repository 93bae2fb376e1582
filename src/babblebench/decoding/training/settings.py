"""The settings of the recognisers whose HMMs are trained on whole utterances."""

from typing import Any, Literal, Self

from pydantic import Field, model_validator

from babblebench.decoding.adaptation.settings import AdaptationSettings
from babblebench.decoding.settings import (
    Gaussians,
    Needs,
    Passes,
    RecogniserSettings,
    SearchSettings,
    States,
)
from babblebench.support.settings import Settings


class HmmSettings(RecogniserSettings):
    aligns = True
    starts_from_alignment = True

    silence_states: States = 3
    """Of silence's HMM."""
    silence_probability: float = Field(0.5, gt=0, lt=1)
    """Between words, and at the ends."""
    variance_floor: float = Field(0.01, gt=0, le=1)
    """As a share of the variance of all frames."""
    variance_smoothing: float = Field(0.0, ge=0)
    """Frames of its pdf's pooled variance that are added to each Gaussian's."""
    # Twice the limit must fit the exponent of a double.
    training_beam: float = Field(250.0, gt=0, le=300)
    """Of alignment, in natural log-likelihood."""
    search: SearchSettings = SearchSettings()
    """The keys of the search."""


class DigitsSettings(HmmSettings):
    description = "whole-word HMMs with Gaussian mixtures"

    kind: Literal["digits"] = "digits"
    states: States = 16
    """Of a word."""
    gaussians: Gaussians = 3
    """Of a word's state."""
    silence_gaussians: Gaussians = 6
    """Of a state of silence."""
    passes: Passes = 3
    """Of Baum-Welch, after the flat start, after adding `sp`, and after each split but the last."""
    final_passes: Passes = 7
    """After the last split."""


class TrainingStage(Settings):
    kind: Literal["monophones", "triphones"]
    """What the stage trains."""
    passes: Passes = 20
    """Of Viterbi training."""
    realign_every: Passes = 5
    """In passes."""
    frames: int | None = Field(None, ge=1)
    """Train on the shortest utterances, up to this many frames in all."""
    size: float = Field(1.0, gt=0, le=1)
    """The share of `pdfs` and `gaussians` that this stage has."""
    transforms: bool = False
    """Whether `lda` and `mllt`, if they are on, are estimated here."""


class TriphoneSettings(HmmSettings):
    """The defaults are those of decoding/triphone.yaml, but for `splice_deltas`."""

    description = "tied-state triphone HMMs with Gaussian mixtures"
    needs = Needs(language=True)
    measures_effort = True

    kind: Literal["triphone"] = "triphone"
    silence_states: States = 5
    variance_smoothing: float = Field(100.0, ge=0)
    training_beam: float = Field(120.0, gt=0, le=300)
    search: SearchSettings = SearchSettings(lm_weight=14)
    states: States = 3
    """Of a phone."""
    pdfs: int | None = Field(None, ge=1, le=100_000)
    """Tied states. Left out: 256 for 42 minutes of speech, and 1,600 for 5 hours."""
    gaussians: int | None = Field(None, ge=1, le=1_000_000)
    """In all. Left out: 4,000 for 42 minutes of speech, and 11,000 for 5 hours."""
    word_positions: bool = True
    """Whether the tree may ask where in its word a phone is."""
    mllt: bool = True
    """A global semi-tied transform."""
    lda: bool = True
    """Of spliced frames. Your own `stages` imply false, if none has `transforms`."""
    splice: int = Field(3, ge=0, le=10)
    """Frames to either side."""
    splice_deltas: bool | Literal["auto"] = True
    """Whether the LDA also sees the derivatives; Kaldi's does not. `auto` is true for up to 1,000
    different words, where it is the better. Settings without the key, as the first release saved
    them, mean true.
    """
    lda_dimension: int = Field(40, ge=1)
    """What the LDA gives."""
    durations: bool = False
    """A gamma density of each state's length, used in the search."""
    stages: tuple[TrainingStage, ...] = Field(
        (
            TrainingStage(kind="monophones", frames=200_000, passes=12, realign_every=2, size=0.15),
            TrainingStage(kind="triphones", passes=8, realign_every=4, size=0.35),
            TrainingStage(kind="triphones", passes=18, realign_every=5, transforms=True),
        ),
        min_length=1,
        max_length=20,
    )
    """In order: by default monophones, triphones, and more triphones with the transforms."""

    @model_validator(mode="before")
    @classmethod
    def _fill_in(cls, given: dict[str, Any]) -> dict[str, Any]:
        """Defaults that depend on what else is given."""
        values = dict(given)
        if isinstance(stages := given.get("stages"), list) and not any(
            isinstance(stage, dict) and stage.get("transforms") for stage in stages
        ):
            values.setdefault("lda", False)
        return values

    @model_validator(mode="after")
    def _check_stages(self) -> Self:
        kinds = [stage.kind for stage in self.stages]
        if kinds[0] != "monophones" or "monophones" in kinds[1:] or self.stages[0].transforms:
            raise ValueError("the first stage, and no other, must be monophones without transforms")
        transforming = sum(stage.transforms for stage in self.stages)
        if transforming > 1 or ((self.mllt or self.lda) and not transforming):
            raise ValueError(
                "`mllt` and `lda` need exactly one stage with `transforms: true`. Mark one, or "
                "set both to false"
            )
        return self


class SatSettings(TriphoneSettings):
    """The defaults are those of decoding/triphone-sat.yaml."""

    description = "speaker-adapted triphone HMMs with Gaussian mixtures"
    measures_effort = False

    kind: Literal["triphone-sat"] = "triphone-sat"  # type: ignore[assignment]
    variance_smoothing: float = Field(40.0, ge=0)
    search: SearchSettings = SearchSettings(lm_weight=14, beam=14, max_active=5000)
    splice_deltas: bool | Literal["auto"] = False
    adapted_passes: Passes = 30
    """Of the stage that follows `stages`, with a new tree on transformed frames."""
    adaptation: AdaptationSettings = AdaptationSettings()
    """The keys of adaptation."""

    @model_validator(mode="after")
    def _check_last_stage(self) -> Self:
        if self.stages[-1].frames:
            raise ValueError("adaptation goes on from the last stage, so remove its `frames`")
        return self
