"""The acoustic model of `digits` and the triphone recognisers. For digits a word is a phone."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from babblebench.decoding.adaptation.settings import AdaptationSettings
from babblebench.decoding.gmm import Gmms, as_frames
from babblebench.decoding.positions import marked_lexicon, unmarked_names
from babblebench.decoding.settings import SearchSettings
from babblebench.decoding.topology import Topology
from babblebench.decoding.transform import Transform
from babblebench.decoding.tree import NO_PHONE, Tree
from babblebench.kaldi.lexicon import Lexicon
from babblebench.support.arrays import Float32, Floats, Int32

UNKNOWN_WORD = "<unk>"
"""Stands in training for any word without a pronunciation."""
MAX_DWELL = 100
"""Longer stays in a state count as this many frames."""


class Silence(NamedTuple):
    """Where silence may fall: ``[edge] (word [pause])* [edge]``, each with ``probability``.

    Where the two are the same phone, the last ``[edge]`` is left out, as in Kaldi's lexicons.
    """

    edge: int
    pause: int
    probability: float


class Durations(NamedTuple):
    """A gamma density of the frames spent in a state, for each pdf. A shape of 0 means none.

    ln p(d) = (shape - 1) ln d - d/scale - shape ln(scale) - ln Gamma(shape).
    """

    shapes: Floats
    scales: Floats


class Adaptation(NamedTuple):
    """What a model has whose Gaussians are of frames that a speaker's transform has mapped."""

    unadapted: Gmms
    """The same Gaussians for frames as they come: Kaldi's final.alimdl."""
    settings: AdaptationSettings


@dataclass(frozen=True, eq=False)
class AcousticModel:
    kind: str
    phones: tuple[str, ...]
    """Names by id. Id 0 is `<eps>`, as in Kaldi's phones.txt."""
    topologies: tuple[Topology, ...]
    """By phone id, with trained probabilities that all contexts share. The first is empty."""
    tree: Tree
    gmms: Gmms
    lexicon: Lexicon
    silence: Silence
    search: SearchSettings
    transform: Transform | None = None
    durations: Durations | None = None
    adaptation: Adaptation | None = None

    @cached_property
    def phone_ids(self) -> dict[str, int]:
        return {name: number for number, name in enumerate(self.phones)}

    @cached_property
    def base_phones(self) -> list[str]:
        """By id, each name without its mark of word position."""
        return unmarked_names(self.phones)

    def in_own_phones(self, lexicon: Lexicon, *, whole_words: bool = True) -> Lexicon:
        """With word positions marked, if this model's phones have them."""
        return marked_lexicon(
            lexicon, set(self.base_phones) - set(self.phones), whole_words=whole_words
        )

    @property
    def silence_phones(self) -> list[int]:
        """Those that stand for no known speech sound: silence, and unknown words."""
        unknown = (name for way in self.lexicon.get(UNKNOWN_WORD, ()) for name in way.phones)
        return sorted(
            {self.silence.edge, self.silence.pause, *map(self.phone_ids.__getitem__, unknown)}
        )

    @property
    def silence_pdfs(self) -> Int32:
        """Theirs, which are the same in any context."""
        states = [(p, s) for p in self.silence_phones for s in range(self.topologies[p].num_states)]
        phone, state = np.transpose(states)
        return self.tree.pdfs(NO_PHONE, phone, NO_PHONE, state)

    @property
    def input_dimension(self) -> int:
        """Of the features that `extract` writes."""
        return self.transform.input_dimension if self.transform else self.gmms.dimension

    def transformed(self, features: Floats) -> Float32:
        """An utterance's features as the Gaussians see them."""
        if not len(features):
            return np.empty((0, self.gmms.dimension), np.float32)
        return as_frames(self.transform(features) if self.transform else features)
