"""How a speaker's transform is estimated, in training and in decoding."""

from pydantic import Field

from babblebench.support.settings import Settings


class AdaptationSettings(Settings):
    min_frames: int = Field(200, ge=1)
    """A speaker with fewer frames of speech gets no transform."""
    prior_frames: float = Field(300.0, ge=1, le=1e6)
    """Frames that fit the model as it is. They are added, and hold a transform near identity."""
    silence_weight: float = Field(0.0, ge=0, le=1)
    """What a frame of silence counts for."""
    passes: int = Field(3, ge=2, le=10)
    """Of the search. Each but the last gives the alignment for a new transform."""
    first_beam: float = Field(10.0, gt=0)
    """Of those passes."""
