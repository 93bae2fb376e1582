"""Kaldi's `final.mdl`: a transition model followed by one diagonal GMM a pdf."""

import hashlib
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple, Self

import numpy as np

from babblebench.kaldi.objects import ObjectReader, ObjectWriter
from babblebench.kaldi.topology import Topology, parse_topology, put_topology
from babblebench.support.arrays import Float32, Floats, Int32


class TiedState(NamedTuple):
    """Kaldi's transition-state. Its transitions have consecutive ids, which count from 1."""

    phone: int
    state: int
    pdf: int


@dataclass(frozen=True)
class TransitionModel:
    topology: Topology
    states: list[TiedState]
    log_probabilities: Float32
    """By transition-id."""

    def transition_counts(self) -> list[int]:
        return [len(self.topology[phone][state].transitions) for phone, state, _ in self.states]

    def pdfs(self) -> Int32:
        """The pdf of each transition-id, and -1 for the id 0, which is epsilon."""
        pdfs = [-1, *(state.pdf for state in self.states)]
        return np.repeat(np.array(pdfs, np.int32), [1, *self.transition_counts()])

    def digest(self) -> str:
        """Equal for models whose transition-ids mean the same, and which can share a graph."""
        table = np.column_stack([self.states, self.transition_counts()]).astype("<i4")
        return hashlib.sha256(table.tobytes()).hexdigest()


class DiagonalGmm(NamedTuple):
    """log w N(x) = constant + x . scaled_mean - x^2 . precision / 2, a row a Gaussian."""

    constants: Float32
    weights: Float32
    scaled_means: Float32
    precisions: Float32

    @classmethod
    def from_moments(cls, weights: Floats, means: Floats, variances: Floats) -> Self:
        means, variances = means.astype(np.float64), variances.astype(np.float64)
        spread = (np.log(2 * np.pi * variances) + means**2 / variances).sum(axis=1)
        parts = np.log(weights) - spread / 2, weights, means / variances, 1 / variances
        return cls(*(part.astype(np.float32) for part in parts))


@dataclass(frozen=True)
class KaldiModel:
    transitions: TransitionModel
    gmms: list[DiagonalGmm]

    @property
    def dimension(self) -> int:
        return int(self.gmms[0].precisions.shape[1])


def read_kaldi_model(path: Path) -> KaldiModel:
    reader = ObjectReader(path)
    transitions = _parse_transitions(reader)
    if not reader.accept("<DIMENSION>"):
        raise reader.fault("no GMMs follow the transitions; neural models cannot be read")
    dimension = reader.integer(1)
    reader.expect("<NUMPDFS>")
    count = reader.integer(1 + max(state.pdf for state in transitions.states))
    return KaldiModel(transitions, [_parse_gmm(reader, dimension) for _ in range(count)])


def write_transitions(path: Path, transitions: TransitionModel) -> None:
    """All that Kaldi's `-mapped` programs read of a model."""
    writer = ObjectWriter(binary=True)
    _put_transitions(writer, transitions)
    writer.save(path)


def write_kaldi_model(path: Path, model: KaldiModel) -> None:
    writer = ObjectWriter(binary=True)
    _put_transitions(writer, model.transitions)
    writer.put("<DIMENSION>", model.dimension, "<NUMPDFS>", len(model.gmms))
    for gmm in model.gmms:
        writer.put("<DiagGMM>")
        for name, values in zip(_GMM_PARTS, gmm, strict=True):
            writer.put(name)
            writer.array(values)
        writer.put("</DiagGMM>")
    writer.save(path)


_GMM_PARTS = ("<GCONSTS>", "<WEIGHTS>", "<MEANS_INVVARS>", "<INV_VARS>")


def _parse_transitions(reader: ObjectReader) -> TransitionModel:
    reader.expect("<TransitionModel>")
    topology = parse_topology(reader)
    reader.expect("<Triples>")
    states = []
    for _ in range(reader.integer(1)):
        if (phone := reader.integer()) not in topology.hmm_of_phone:
            raise reader.fault(f"phone {phone} is not in the topology")
        state = reader.integer(0, len(topology[phone]) - 1)
        states.append(TiedState(phone, state, reader.integer()))
    reader.expect("</Triples>")
    reader.expect("<LogProbs>")
    model = TransitionModel(topology, states, reader.vector())
    if len(model.log_probabilities) != 1 + sum(model.transition_counts()):
        raise reader.fault("the transition probabilities do not fit the topology")
    reader.expect("</LogProbs>")
    reader.expect("</TransitionModel>")
    return model


def _put_transitions(writer: ObjectWriter, model: TransitionModel) -> None:
    writer.put("<TransitionModel>")
    put_topology(writer, model.topology)
    writer.put("<Triples>", len(model.states))
    for state in model.states:
        writer.put(*state)
    writer.put("</Triples>")
    writer.put("<LogProbs>")
    writer.array(model.log_probabilities)
    writer.put("</LogProbs>")
    writer.put("</TransitionModel>")


def _parse_gmm(reader: ObjectReader, dimension: int) -> DiagonalGmm:
    reader.expect("<DiagGMM>")
    parts = []
    for name, read in zip(_GMM_PARTS, [reader.vector] * 2 + [reader.matrix] * 2, strict=True):
        reader.expect(name)
        parts.append(read())
    reader.expect("</DiagGMM>")
    gmm, size = DiagonalGmm(*parts), len(parts[0])
    if not size or [part.shape for part in parts[1:]] != [(size,), *[(size, dimension)] * 2]:
        raise reader.fault("the parts of a GMM differ in size")
    finite = all(np.isfinite(part).all() for part in parts[1:])
    if not finite or gmm.weights.min() < 0 or gmm.weights.max() == 0 or gmm.precisions.min() <= 0:
        raise reader.fault("a GMM has a weight, mean or variance that cannot be")
    return gmm
