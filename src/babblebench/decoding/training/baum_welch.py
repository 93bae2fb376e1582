"""Embedded Baum-Welch: re-estimation over all paths through whole transcripts."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from babblebench.decoding.model import AcousticModel
from babblebench.decoding.training.estimation import estimate_gmms, estimate_topologies
from babblebench.decoding.training.forward_backward import forward_backward
from babblebench.decoding.training.graphs import PhoneGraph, expand, phone_graph
from babblebench.decoding.training.settings import HmmSettings
from babblebench.decoding.training.spool import Spool
from babblebench.decoding.training.statistics import Moments, add_posteriors
from babblebench.decoding.training.training_set import Batch, TrainingSet
from babblebench.support.arrays import Float64
from babblebench.support.parallel import ordered_map


class Expectations(NamedTuple):
    moments: Moments
    """By Gaussian."""
    transition_counts: Float64
    log_likelihood: float


class Reestimation(NamedTuple):
    model: AcousticModel
    log_likelihood: float
    """For a frame, under the model before."""


def phone_graphs(
    model: AcousticModel, speech: TrainingSet, *, pauses: bool = True
) -> Spool[PhoneGraph]:
    return Spool(phone_graph(model, batch.transcripts, pauses=pauses) for batch in speech.batches)


def expectations(
    model: AcousticModel, batch: Batch, phones: PhoneGraph, *, beam: float
) -> Expectations:
    """The E step over one batch."""
    moments, counts, _ = _nothing(model)
    graph, ends, _, _ = expand(model, phones)
    log_likelihood, posteriors, uses = forward_backward(
        model.gmms, graph, ends[:, 0], batch.frames, batch.bounds, beam=beam
    )
    np.add.at(counts, graph.transitions, uses)
    add_posteriors(moments, model.gmms, batch.frames, posteriors)
    return Expectations(moments, counts, log_likelihood)


def baum_welch(
    model: AcousticModel,
    speech: TrainingSet,
    graphs: Spool[PhoneGraph],
    settings: HmmSettings,
    *,
    threads: int,
) -> Reestimation:
    """One pass."""

    def expect(number: int) -> Expectations:
        batch, beam = speech.batches[number], settings.training_beam
        return expectations(model, batch, graphs[number], beam=beam)

    moments, counts, log_likelihood = _nothing(model)
    for part in ordered_map(expect, range(len(graphs)), threads):
        moments.add(part.moments)
        counts += part.transition_counts
        log_likelihood += part.log_likelihood
    floor = settings.variance_floor * speech.mean_and_variance[1]
    gmms = estimate_gmms(model.gmms, moments, floor, smoothing=settings.variance_smoothing)
    return Reestimation(
        replace(model, gmms=gmms, topologies=estimate_topologies(model.topologies, counts)),
        log_likelihood / speech.num_frames,
    )


def _nothing(model: AcousticModel) -> Expectations:
    arcs = 1 + sum(len(topology.arcs) for topology in model.topologies)
    return Expectations(Moments.zeros(*model.gmms.means.shape), np.zeros(arcs), 0.0)
