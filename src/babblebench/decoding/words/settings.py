"""The settings of the isolated-word recognisers."""

from typing import Literal

from pydantic import Field

from babblebench.decoding.settings import Gaussians, Passes, RecogniserSettings, States


class WordSettings(RecogniserSettings):
    states: States = 10
    """Of a word. A path must end in the last."""
    passes: Passes = 10
    """Of Baum-Welch."""
    max_takes: int = Field(1000, ge=1)
    """The most utterances of one word that are trained on. They are held in memory."""


class DiscreteSettings(WordSettings):
    description = "a discrete HMM for each isolated word"

    kind: Literal["discrete"] = "discrete"
    codewords: int = Field(64, ge=1, le=4096)
    """Of the Euclidean codebook. This is the one recogniser that a lifter affects."""
    probability_floor: float = Field(1e-4, ge=1e-30, lt=1)
    """The least probability of a codeword in a state."""


class IsolatedSettings(WordSettings):
    description = "a Gaussian-mixture HMM for each isolated word"

    kind: Literal["isolated"] = "isolated"
    gaussians: Gaussians = 3
    """Of a state."""
    variance_floor: float = Field(0.01, ge=1e-6, le=1)
    """As a share of the variance of all frames."""
