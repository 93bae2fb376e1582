"""A model with all that it needs to recognise: the one face that tuning and decoding see."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from typing import TYPE_CHECKING, Protocol

from babblebench.decoding.language.morphs import join_morphs
from babblebench.decoding.search.settings import SearchSettings
from babblebench.support.arrays import Float32

if TYPE_CHECKING:
    from babblebench.decoding.recognisers import Recogniser
    from babblebench.decoding.search.decoder import Decoder
    from babblebench.decoding.word_loop import WordLoop

Words = tuple[str, ...]


class System(Protocol):
    """Its methods are safe to call from several threads."""

    @property
    def input_dimension(self) -> int: ...

    @property
    def candidates(self) -> list[SearchSettings]:
        """The settings that tuning chooses from."""
        ...

    def recognise(self, features: Float32, weights: Sequence[SearchSettings]) -> list[Words]:
        """The hypothesis at each of ``weights``, for the price of scoring the Gaussians once."""
        ...


@dataclass(frozen=True)
class IsolatedWords:
    """One word an utterance, so there is nothing to weigh."""

    recogniser: "Recogniser"
    settings: SearchSettings

    @property
    def input_dimension(self) -> int:
        return self.recogniser.input_dimension

    @property
    def candidates(self) -> list[SearchSettings]:
        return [self.settings]

    def recognise(self, features: Float32, weights: Sequence[SearchSettings]) -> list[Words]:
        return self.recogniser.recognise([features]) * len(weights)


@dataclass(frozen=True)
class FreeLoop:
    """Any word may follow any other. ``lm_weight`` is only the unit of the penalty."""

    loop: "WordLoop"
    settings: SearchSettings

    @property
    def input_dimension(self) -> int:
        return self.loop.input_dimension

    @property
    def candidates(self) -> list[SearchSettings]:
        return _grid(self.settings, [self.settings.lm_weight])

    def recognise(self, features: Float32, weights: Sequence[SearchSettings]) -> list[Words]:
        penalties = [each.lm_weight * each.insertion_penalty for each in weights]
        return [words for (words,) in self.loop.recognise_each([features], penalties)]


@dataclass(frozen=True)
class GraphSearch:
    decoder: "Decoder"
    joins_morphs: bool

    @property
    def input_dimension(self) -> int:
        return self.decoder.acoustics.input_dimension

    @property
    def candidates(self) -> list[SearchSettings]:
        return _grid(self.decoder.settings, self.decoder.settings.lm_weights)

    def recognise(self, features: Float32, weights: Sequence[SearchSettings]) -> list[Words]:
        settings = self.decoder.settings
        beam = 0.0 if list(weights) == [settings] else settings.lattice_beam
        lattice = self.decoder.search(features, lattice_beam=beam)
        found = [self.decoder.words(lattice, each) for each in weights]
        return [join_morphs(units) for units in found] if self.joins_morphs else found


def _grid(settings: SearchSettings, lm_weights: Sequence[float]) -> list[SearchSettings]:
    """The points nearest to the given settings come first, and so win ties."""
    points = sorted(
        set(product(lm_weights, settings.insertion_penalties)),
        key=lambda at: (
            abs(at[1] - settings.insertion_penalty),
            abs(at[0] - settings.lm_weight),
            at,
        ),
    )
    return [
        settings.model_copy(update={"lm_weight": float(weight), "insertion_penalty": float(cost)})
        for weight, cost in points
    ]
