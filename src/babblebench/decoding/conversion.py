"""Our acoustic model in Kaldi's terms, and Kaldi's Gaussians in ours."""

from collections.abc import Iterator

import numpy as np

from babblebench.decoding.gmm import Gmms
from babblebench.decoding.hmms import Hmms, PhoneHmm
from babblebench.decoding.model import AcousticModel
from babblebench.decoding.tree import CENTRE
from babblebench.kaldi.model import DiagonalGmm, KaldiModel, TiedState, TransitionModel
from babblebench.kaldi.topology import NO_PDF, Hmm, HmmState, Topology
from babblebench.kaldi.tree import PDF_CLASS, KaldiTree, Node, Split, Table


def transition_model(model: Hmms) -> TransitionModel:
    """Numbers the transitions that graphs read. Each phone has a topology entry of its own."""
    hmms = [_hmm(topology) for topology in model.topologies[1:]]
    topology = Topology(hmms, {phone: phone - 1 for phone in range(1, len(model.phones))})
    states = [
        TiedState(phone, state, pdf)
        for phone in topology.hmm_of_phone
        for state in range(len(topology[phone]) - 1)
        for pdf in sorted(set(_reachable_pdfs(model, phone, state)))
    ]
    probabilities = [p for s in states for _, p in topology[s.phone][s.state].transitions]
    return TransitionModel(topology, states, np.log([1, *probabilities]).astype(np.float32))


def kaldi_model(model: AcousticModel) -> KaldiModel:
    gmms = model.gmms
    whole = DiagonalGmm.from_moments(np.maximum(gmms.weights, 1e-30), gmms.means, gmms.variances)
    parts = zip(*(np.split(part, gmms.offsets[1:-1]) for part in whole), strict=True)
    return KaldiModel(transition_model(model), [DiagonalGmm(*part) for part in parts])


def kaldi_tree(model: Hmms) -> KaldiTree:
    tree = model.tree

    def convert(link: int, phone: int) -> Node:
        if link < 0:
            return ~link
        position, question, yes, no = tree.nodes[link].tolist()
        if position == CENTRE:
            return convert(yes if tree.questions[question, phone] else no, phone)
        phones = frozenset(np.flatnonzero(tree.questions[question]).tolist())
        return Split(position, phones, convert(yes, phone), convert(no, phone))

    def by_state(phone: int) -> Node:
        roots = tree.roots[phone, : model.topologies[phone].num_states].tolist()
        return Table(PDF_CLASS, tuple(convert(link, phone) for link in roots))

    width, centre = (3, CENTRE) if tree.uses_context else (1, 0)
    phones = range(1, len(model.phones))
    return KaldiTree(width, centre, Table(centre, (None, *map(by_state, phones))))


def gmms_of(model: KaldiModel) -> Gmms:
    whole = DiagonalGmm(*map(np.concatenate, zip(*model.gmms, strict=True)))
    offsets = np.cumsum([0, *(len(gmm.weights) for gmm in model.gmms)], dtype=np.int32)
    variances = 1 / whole.precisions.astype(np.float64)
    return Gmms(offsets, whole.weights, whole.scaled_means * variances, variances)


def _hmm(topology: PhoneHmm) -> Hmm:
    emitting = (
        HmmState(state, tuple((to, p) for source, to, p in topology.arcs if source == state))
        for state in range(topology.num_states)
    )
    return (*emitting, HmmState(NO_PDF, ()))


def _reachable_pdfs(model: Hmms, phone: int, state: int) -> Iterator[int]:
    tree = model.tree
    links = [int(tree.roots[phone, state])]
    while links:
        if (link := links.pop()) < 0:
            yield ~link
            continue
        position, question, yes, no = tree.nodes[link].tolist()
        if position == CENTRE:
            links.append(yes if tree.questions[question, phone] else no)
        else:
            links += [yes, no]
