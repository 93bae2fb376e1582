"""What a distortion is: something done to speech before its channel and its noise."""

from abc import abstractmethod
from collections.abc import Callable
from typing import NamedTuple

from babblebench.noise.sources import Source, Stretch
from babblebench.support.arrays import Float32


class Distorted(NamedTuple):
    samples: Float32
    """As many as were given."""
    cells: dict[str, object]
    """What the table of mixtures records of it, by column."""


Effect = Callable[[Float32, str], Distorted]
"""Of an utterance's samples and id. Any choice follows from the id; safe in several threads."""


class Distortion(Source):
    @abstractmethod
    def effect(self, rate: int, stretch: Stretch, seed: int) -> Effect:
        """Read or make whatever it takes, once for a whole set."""

    def material(self, stretch: Stretch) -> set[str]:
        """What it draws on in a stretch. A protocol's trainings and tests may share none."""
        return set()
