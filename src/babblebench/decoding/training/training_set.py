"""Training utterances in batches: the units of work, whose results are summed in order."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import islice, pairwise
from typing import NamedTuple

import numpy as np

from babblebench.decoding.recognisers import Example
from babblebench.decoding.training.spool import Spool
from babblebench.decoding.training.statistics import Moments, add_by_class
from babblebench.decoding.transform import Transform
from babblebench.support.arrays import Float32, Float64, Int64

BATCH_FRAMES = 1 << 15


class Batch(NamedTuple):
    ids: list[str]
    transcripts: list[tuple[str, ...]]
    bounds: Int64
    """Utterance u has the frames ``bounds[u]:bounds[u + 1]``."""
    frames: Float32

    def examples(self) -> Iterator[Example]:
        pieces = (self.frames[first:last] for first, last in pairwise(self.bounds))
        return map(Example, self.ids, self.transcripts, pieces)


def batches_of(examples: Iterable[Example]) -> Iterator[Batch]:
    waiting, frames = [], 0
    for example in examples:
        waiting.append(example)
        frames += len(example.features)
        if frames >= BATCH_FRAMES:
            yield _joined(waiting)
            waiting, frames = [], 0
    if waiting:
        yield _joined(waiting)


def _joined(examples: list[Example]) -> Batch:
    ids, transcripts, features = zip(*examples, strict=True)
    bounds = np.cumsum([0, *map(len, features)])
    return Batch(list(ids), list(transcripts), bounds, np.concatenate(features, dtype=np.float32))


class TrainingSet:
    """Reads the examples once. Every later pass streams them back a batch at a time."""

    def __init__(self, examples: Iterable[Example]) -> None:
        self.lengths: dict[str, int] = {}
        self.batches = Spool(batches_of(map(self._measured, examples)))

    def _measured(self, example: Example) -> Example:
        self.lengths[example.id] = len(example.features)
        return example

    @property
    def num_frames(self) -> int:
        return sum(self.lengths.values())

    @cached_property
    def mean_and_variance(self) -> tuple[Float64, Float64]:
        total = Moments.zeros(1, self.batches[0].frames.shape[1])
        for batch in self.batches:
            add_by_class(total, batch.frames, np.zeros(len(batch.frames), np.int32))
        return total.means[0], total.overall_variance()

    def examples(self) -> Iterator[Example]:
        return (example for batch in self.batches for example in batch.examples())

    def shortest(self, frames: int | None) -> "TrainingSet":
        """The shortest utterances that make up this many frames."""
        if frames is None or frames >= self.num_frames:
            return self
        ids = sorted(self.lengths, key=self.lengths.__getitem__)
        totals = np.cumsum([self.lengths[key] for key in ids])
        chosen = set(ids[: np.searchsorted(totals, frames) + 1])
        return TrainingSet(example for example in self.examples() if example.id in chosen)

    def thinned(self, frames: int) -> "TrainingSet":
        """Every so many utterances, to make up about this many frames."""
        stride = round(self.num_frames / frames)
        return TrainingSet(islice(self.examples(), 0, None, stride)) if stride > 1 else self

    def transformed(self, transform: Transform) -> "TrainingSet":
        """The same batches of other features."""
        return TrainingSet(e._replace(features=transform(e.features)) for e in self.examples())
