"""What the `load` of any kind returns."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from babblebench.decoding.recognisers import Recogniser
from babblebench.decoding.settings import SearchSettings

if TYPE_CHECKING:
    from babblebench.decoding.hmms import Hmms
    from babblebench.decoding.search.decoder import Decoder
    from babblebench.decoding.search.scores import FrameScorer
    from babblebench.kaldi.model import TransitionModel


@dataclass(frozen=True)
class KaldiGraph:
    """A graph that comes with a model, and cannot be built here."""

    folder: Path
    """Unless `--graph` names another."""
    transitions: "TransitionModel"


@dataclass(frozen=True)
class LoadedModel:
    """A model of any kind, and the ways in which it can become a recogniser."""

    search: SearchSettings
    """The settings that it was stored with."""
    hmms: "Hmms | None" = None
    """What a graph is built from."""
    scorer: "FrameScorer | None" = None
    """If it scores an utterance's frames with no search and no regard to their speaker."""
    kaldi_graph: KaldiGraph | None = None
    with_graph: "Callable[[Decoder], Recogniser[Any]] | None" = None
    without_graph: Callable[[SearchSettings], Recogniser[Any]] | None = None

    @cached_property
    def transitions(self) -> "TransitionModel | None":
        """What its graph reads, if it takes one."""
        if self.hmms:
            from babblebench.decoding.conversion import transition_model

            return transition_model(self.hmms)
        return self.kaldi_graph.transitions if self.kaldi_graph else None
