"""The phones and words that a model is trained for, and the flat model that training starts at."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import count, islice

import numpy as np

from babblebench.decoding.gmm import Gmms
from babblebench.decoding.hmms import UNKNOWN_WORD, PhoneHmm, Silence, unmarked_names
from babblebench.decoding.model import AcousticModel
from babblebench.decoding.recognisers import Example
from babblebench.decoding.training.settings import HmmSettings
from babblebench.decoding.training.training_set import TrainingSet
from babblebench.decoding.tree import context_free_tree
from babblebench.errors import InputError, some
from babblebench.kaldi.lexicon import EPSILON, Lexicon
from babblebench.support.messages import warn


@dataclass(frozen=True)
class Inventory:
    topologies: Mapping[str, PhoneHmm]
    """By phone, in the order of their ids."""
    lexicon: Lexicon
    edge: str
    pause: str

    @classmethod
    def of(cls, model: AcousticModel) -> "Inventory":
        topologies = dict(zip(model.phones[1:], model.topologies[1:], strict=True))
        edge, pause, _ = model.silence
        return cls(topologies, model.lexicon, model.phones[edge], model.phones[pause])

    def fewest_frames(self, words: Sequence[str]) -> int:
        """The length of the shortest path through a transcript."""
        lengths = self._word_lengths
        spoken = sum(lengths.get(word) or lengths[UNKNOWN_WORD] for word in words)
        return spoken or self._phone_lengths[self.edge]

    @cached_property
    def _phone_lengths(self) -> dict[str, int]:
        return {phone: _shortest_path(topology) for phone, topology in self.topologies.items()}

    @cached_property
    def _word_lengths(self) -> dict[str, int]:
        return {
            word: min(sum(self._phone_lengths[p] for p in entry.phones) for entry in entries)
            for word, entries in self.lexicon.items()
        }

    def long_enough(self, examples: Iterable[Example]) -> Iterator[Example]:
        """Leave out the utterances that have no path, and say so when all have been seen."""
        short, total = [], 0
        for example in examples:
            total += 1
            if len(example.features) < self.fewest_frames(example.words):
                short.append(example.id)
            else:
                yield example
        if len(short) == total:
            raise InputError(
                f"every utterance has fewer frames than its transcript has states: {some(short)}. "
                "Check the transcripts, or train with fewer `states`."
            )
        if short:
            warn(
                f"{len(short)} of {total} utterances have fewer frames than their transcripts "
                f"have states, and are left out: {some(short)}."
            )

    def flat_model(self, settings: HmmSettings, speech: TrainingSet) -> AcousticModel:
        """Every state has the mean and variance of all frames. `sp` shares silence's middle pdf."""
        phones, numbers = (EPSILON, *self.topologies), count()
        bases = dict(zip(phones, unmarked_names(phones), strict=True))
        pdfs: dict[str, list[int]] = {}
        for phone, topology in self.topologies.items():
            if bases[phone] not in pdfs and (phone == self.edge or phone != self.pause):
                pdfs[bases[phone]] = list(islice(numbers, topology.num_states))
        pdfs.setdefault(self.pause, [pdfs[self.edge][len(pdfs[self.edge]) // 2]])
        size = next(numbers)
        means, variances = (np.tile(row, (size, 1)) for row in speech.mean_and_variance)
        return AcousticModel(
            kind=settings.kind,
            phones=phones,
            topologies=(PhoneHmm(0, ()), *self.topologies.values()),
            tree=context_free_tree([pdfs.get(bases[phone], []) for phone in phones]),
            gmms=Gmms(np.arange(size + 1, dtype=np.int32), np.ones(size), means, variances),
            lexicon=self.lexicon,
            silence=Silence(
                phones.index(self.edge), phones.index(self.pause), settings.silence_probability
            ),
            search=settings.search,
        )


def _shortest_path(topology: PhoneHmm) -> int:
    frames = {0: 0}
    for source, target, _ in topology.arcs:
        frames[target] = min(frames.get(target, topology.num_states), frames[source] + 1)
    return frames[topology.num_states]


def unused_name(name: str, taken: Iterable[str]) -> str:
    names = set(taken)
    while name in names:
        name += "_"
    return name
