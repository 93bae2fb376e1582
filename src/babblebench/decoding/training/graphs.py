"""The ways in which a batch of transcripts can be said: as phones, then as HMM states.

Both graphs have labels on their nodes. Each utterance runs from a start node to an end node that
emit nothing, and its nodes are numbered in the order of speech.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from babblebench.decoding.hmms import UNKNOWN_WORD, Arc, PhoneHmm
from babblebench.decoding.model import AcousticModel
from babblebench.decoding.tree import NO_PHONE
from babblebench.simd.kernels import kernel
from babblebench.support.arrays import Float64, Int32, Ints

NO_WORD = -1
_PASS_THROUGH = PhoneHmm(1, (Arc(0, 1, 1.0),))
"""Of start and end nodes."""


class PhoneGraph(NamedTuple):
    phones: Ints
    """NO_PHONE for start and end nodes."""
    words: Ints
    """The position in its transcript of each node's word, or NO_WORD."""
    sources: Ints
    targets: Ints
    probabilities: Float64


class StateGraph(NamedTuple):
    """What kernels take. State s has the arcs ``first_arcs[s]:first_arcs[s + 1]``."""

    pdfs: Int32
    first_arcs: Int32
    targets: Int32
    probabilities: Float64
    transitions: Int32
    """Each arc's place among all the arcs of the model's topologies, counted from 1."""


class Expansion(NamedTuple):
    graph: StateGraph
    ends: Ints
    """(utterances, 2): the start and end states."""
    nodes: Ints
    """The node of the phone graph that each state belongs to."""
    hmm_states: Ints


def phone_graph(
    model: AcousticModel, transcripts: Iterable[Sequence[str]], *, pauses: bool = True
) -> PhoneGraph:
    """Every pronunciation of each word, with the optional silences of ``model.silence``."""
    nodes: list[tuple[int, int]] = []
    arcs: list[tuple[int, int, float]] = []
    edge, pause, silent = model.silence
    Loose = list[tuple[int, float]]  # noqa: N806  # Arcs that have no target yet.

    def follow(loose: Loose, phones: Iterable[int], word: int, probability: float) -> Loose:
        for phone in phones:
            for source, weight in loose:
                arcs.append((source, len(nodes), weight * probability))
            loose, probability = [(len(nodes), 1.0)], 1.0
            nodes.append((phone, word))
        return loose

    def optional(loose: Loose, silence: int) -> Loose:
        skipping = [(source, weight * (1 - silent)) for source, weight in loose]
        return skipping + follow(loose, [silence], NO_WORD, silent)

    for words in transcripts:
        loose = optional(follow([], [NO_PHONE], NO_WORD, 1), edge)
        for position, word in enumerate(words):
            before, loose = loose, []
            for phones, probability in model.lexicon.get(word) or model.lexicon[UNKNOWN_WORD]:
                ids = map(model.phone_ids.__getitem__, phones)
                loose += follow(before, ids, position, probability)
            loose = optional(loose, pause) if pauses else loose
        follow(loose if edge == pause else optional(loose, edge), [NO_PHONE], NO_WORD, 1)
    node_phones, node_words = np.array(nodes).T
    sources, targets, probabilities = map(np.array, zip(*sorted(arcs), strict=True))
    return PhoneGraph(node_phones, node_words, sources, targets, probabilities)


def expand(model: AcousticModel, phones: PhoneGraph) -> Expansion:
    """Replace each phone by its HMM, once for each pair of neighbours if the tree asks of them."""
    graph, originals, left, right = (
        _in_context(phones) if model.tree.uses_context else _without_context(phones)
    )
    topologies = (_PASS_THROUGH, *model.topologies[1:])
    hmm_arcs = np.array([arc for topology in topologies for arc in topology.arcs])
    hmm_sources, hmm_targets = hmm_arcs[:, :2].T.astype(np.int64)
    sizes = np.array([topology.num_states for topology in topologies])[graph.phones]
    first_states = _offsets(sizes)
    nodes, states = _members(np.arange(len(sizes)), first_states)
    hmm_states = states - first_states[nodes]

    # An arc that leaves an HMM is copied for each node that follows; any other is kept once.
    owners, transitions = _members(graph.phones, _offsets([len(t.arcs) for t in topologies]))
    leaves = hmm_targets[transitions] == sizes[owners]
    first_onward = _offsets(np.bincount(graph.sources, minlength=len(sizes)))
    copies = _offsets(np.where(leaves, np.diff(first_onward)[owners], 1))
    copied, numbers = _members(np.arange(len(owners)), copies)
    owners, transitions, leaves = owners[copied], transitions[copied], leaves[copied]
    onward = (first_onward[owners] + numbers - copies[copied])[leaves]
    sources = first_states[owners] + hmm_sources[transitions]
    targets = first_states[owners] + hmm_targets[transitions]
    targets[leaves] = first_states[graph.targets[onward]]
    probabilities = hmm_arcs[transitions, 2]
    probabilities[leaves] *= graph.probabilities[onward]

    state_graph = StateGraph(
        model.tree.pdfs(left[nodes], graph.phones[nodes], right[nodes], hmm_states),
        _offsets(np.bincount(sources, minlength=len(nodes))).astype(np.int32),
        targets.astype(np.int32),
        probabilities,
        transitions.astype(np.int32),
    )
    ends = first_states[:-1][graph.phones == NO_PHONE].reshape(-1, 2)
    return Expansion(state_graph, ends, originals[nodes], hmm_states)


@kernel
def distances_to_end(graph: StateGraph) -> Int32:
    """The fewest arcs from each state to its end. No arc that leads backwards shortens a way."""
    distances = np.empty(len(graph.pdfs), np.int32)
    for state in range(len(distances) - 1, -1, -1):
        first, last = graph.first_arcs[state], graph.first_arcs[state + 1]
        distances[state] = 0 if first == last else len(distances)
        for arc in range(first, last):
            if graph.targets[arc] > state and distances[graph.targets[arc]] < distances[state]:
                distances[state] = distances[graph.targets[arc]] + 1
    return distances


def _without_context(graph: PhoneGraph) -> tuple[PhoneGraph, Ints, Ints, Ints]:
    nothing = np.full(len(graph.phones), NO_PHONE)
    return graph, np.arange(len(graph.phones)), nothing, nothing


def _in_context(graph: PhoneGraph) -> tuple[PhoneGraph, Ints, Ints, Ints]:
    """A node for each pair of arcs into and out of a phone; its original; and its neighbours."""
    # Start and end nodes stay single.
    ends = np.flatnonzero(graph.phones == NO_PHONE)
    entering = np.flatnonzero(graph.phones[graph.targets] != NO_PHONE)
    first_leaving = _offsets(np.bincount(graph.sources, minlength=len(graph.phones)))
    pairs, arcs_out = _members(graph.targets[entering], first_leaving)
    arcs_in = entering[pairs]
    originals = np.concatenate([graph.targets[arcs_in], ends])
    left = np.concatenate([graph.phones[graph.sources[arcs_in]], graph.phones[ends]])
    right = np.concatenate([graph.phones[graph.targets[arcs_out]], graph.phones[ends]])

    # Two nodes are joined where the arc out of one is the arc into the other.
    end_nodes = np.zeros(len(graph.phones), np.int64)
    end_nodes[ends] = len(arcs_in) + np.arange(len(ends))
    from_start = np.flatnonzero(graph.phones[graph.sources] == NO_PHONE)
    to_end = np.flatnonzero(graph.phones[graph.targets] == NO_PHONE)
    inner = np.arange(len(arcs_in))
    tails = np.concatenate([inner, end_nodes[graph.sources[from_start]]])
    tail_arcs = np.concatenate([arcs_out, from_start])
    heads = np.concatenate([inner, end_nodes[graph.targets[to_end]]])
    head_arcs = np.concatenate([arcs_in, to_end])
    joined, matches = _members(tail_arcs, _offsets(np.bincount(head_arcs)))
    sources, targets = tails[joined], heads[np.argsort(head_arcs, kind="stable")[matches]]

    order = np.argsort(originals, kind="stable")
    renumbered, originals = np.argsort(order), originals[order]
    by_source = np.argsort(renumbered[sources], kind="stable")
    expanded = PhoneGraph(
        graph.phones[originals],
        graph.words[originals],
        renumbered[sources[by_source]],
        renumbered[targets[by_source]],
        graph.probabilities[tail_arcs[joined[by_source]]],
    )
    return expanded, originals, left[order], right[order]


def _offsets(sizes: Ints | list[int]) -> Ints:
    return np.concatenate([[0], np.cumsum(sizes)])


def _members(groups: Ints, offsets: Ints) -> tuple[Ints, Ints]:
    """Every pair (i, j) with j in ``offsets[groups[i]]:offsets[groups[i] + 1]``, in order."""
    sizes = offsets[groups + 1] - offsets[groups]
    asking = np.repeat(np.arange(len(groups)), sizes)
    return asking, np.arange(len(asking)) + (offsets[groups] - _offsets(sizes)[:-1])[asking]
