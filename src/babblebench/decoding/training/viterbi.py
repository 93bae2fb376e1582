"""Viterbi training: re-estimation from one alignment of the speech, which is renewed at times."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import TypeVar

import numpy as np

from babblebench.decoding.gmm import as_frames
from babblebench.decoding.model import AcousticModel
from babblebench.decoding.training.alignment import Alignment, align_batch
from babblebench.decoding.training.baum_welch import phone_graphs
from babblebench.decoding.training.estimation import estimate_gmms, estimate_topologies
from babblebench.decoding.training.projections import estimate_mllt, mllt_scatters
from babblebench.decoding.training.settings import HmmSettings
from babblebench.decoding.training.spool import Spool
from babblebench.decoding.training.statistics import Moments, Posteriors, add_posteriors
from babblebench.decoding.training.training_set import Batch, TrainingSet
from babblebench.decoding.transform import Transform
from babblebench.support.arrays import Float32, Float64
from babblebench.support.parallel import ordered_map

T = TypeVar("T")

_MLLT_FRAMES = 60_000
"""About this many, evenly spread, are enough for a square matrix."""


class AlignedSet:
    """A training set with its latest alignment, and the MLLT that is applied as it is read."""

    def __init__(
        self, speech: TrainingSet, model: AcousticModel, beam: float, threads: int
    ) -> None:
        self.speech, self.graphs = speech, phone_graphs(model, speech)
        self.rotation: Float64 | None = None
        self._beam, self._threads = beam, threads
        self.alignments = Spool[Alignment](())

    def realign(self, model: AcousticModel) -> None:
        def align(number: int) -> Alignment:
            return align_batch(model, self.batch(number), self.graphs[number], beam=self._beam)

        self.alignments = Spool(ordered_map(align, range(len(self.graphs)), self._threads))

    def map(self, work: Callable[[Batch, Alignment], T]) -> Iterator[T]:
        def run(number: int) -> T:
            return work(self.batch(number), self.alignments[number])

        return ordered_map(run, range(len(self.graphs)), self._threads)

    def reestimate(
        self, model: AcousticModel, settings: HmmSettings
    ) -> tuple[AcousticModel, Float64]:
        """The new model, and the frames of each pdf."""
        gmms = model.gmms

        def accumulate(batch: Batch, alignment: Alignment) -> tuple[Moments, Float64]:
            part = Moments.zeros(*gmms.means.shape)
            certain = Posteriors.certain(alignment.frame_pdfs(model.tree))
            add_posteriors(part, gmms, batch.frames, certain)
            return part, alignment.transition_counts(model.topologies)

        parts = self.map(accumulate)
        moments, counts = next(parts)
        for part, more in parts:
            moments.add(part)
            counts += more
        floor = settings.variance_floor * moments.overall_variance()
        gmms = estimate_gmms(gmms, moments, floor, smoothing=settings.variance_smoothing)
        return (
            replace(model, gmms=gmms, topologies=estimate_topologies(model.topologies, counts)),
            np.add.reduceat(moments.counts, model.gmms.offsets[:-1]),
        )

    def rotate(self, model: AcousticModel) -> AcousticModel:
        """One update of the MLLT. The means turn with the frames."""
        gmms, stride = model.gmms, -(-self.speech.num_frames // _MLLT_FRAMES)

        def accumulate(batch: Batch, alignment: Alignment) -> tuple[Float64, int]:
            frames = as_frames(batch.frames[::stride])
            certain = Posteriors.certain(alignment.frame_pdfs(model.tree)[::stride].copy())
            gaussians = add_posteriors(Moments.zeros(*gmms.means.shape), gmms, frames, certain)
            return mllt_scatters(gmms, frames, gaussians), len(frames)

        scatters, frames = np.zeros((gmms.dimension,) * 3), 0
        for part, more in self.map(accumulate):
            scatters, frames = scatters + part, frames + more
        update = estimate_mllt(scatters, frames)
        self.rotation = update if self.rotation is None else update @ self.rotation
        return replace(model, gmms=replace(gmms, means=gmms.means @ update.T))

    def batch(self, number: int) -> Batch:
        batch = self.speech.batches[number]
        if self.rotation is None:
            return batch
        frames: Float32 = Transform(self.rotation)(batch.frames)
        return batch._replace(frames=frames)
