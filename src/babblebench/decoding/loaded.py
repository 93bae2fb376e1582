"""What the `load` of any kind returns."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from babblebench.decoding.recognisers import Recogniser
from babblebench.decoding.settings import SearchSettings

if TYPE_CHECKING:
    from babblebench.decoding.model import AcousticModel
    from babblebench.decoding.search.decoder import Decoder
    from babblebench.kaldi.model import TransitionModel


@dataclass(frozen=True)
class LoadedModel:
    """A model of any kind, and the ways in which it can become a recogniser."""

    search: SearchSettings
    """The settings that it was stored with."""
    hmms: "AcousticModel | None" = None
    """What a graph is built from. Kaldi's models bring their own graph."""
    transitions: "TransitionModel | None" = None
    with_graph: "Callable[[Decoder], Recogniser] | None" = None
    without_graph: Callable[[SearchSettings], Recogniser] | None = None
