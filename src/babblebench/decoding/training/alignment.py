"""Forced alignment: the best path of each utterance through its transcript."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from babblebench.decoding.hmms import PhoneHmm
from babblebench.decoding.model import AcousticModel
from babblebench.decoding.training.graphs import PhoneGraph, expand
from babblebench.decoding.training.training_set import Batch
from babblebench.decoding.training.trellis import Trellis
from babblebench.decoding.tree import NO_PHONE, Tree
from babblebench.support.arrays import Float64, Int32, Ints


class Alignment(NamedTuple):
    """A batch's visits to HMM states, in order. It holds for any tree over the same phones."""

    lengths: Ints
    """In frames."""
    states: Ints
    transitions: Ints
    """The arc by which each visit ends, numbered as in a StateGraph."""
    tokens: Ints
    """Which of the spoken phones below each visit is a part of."""
    utterances: Ints
    phones: Ints
    words: Ints
    """Positions in the transcript, as in a PhoneGraph."""

    def contexts(self) -> tuple[Ints, Ints, Ints, Ints]:
        """The left phone, phone, right phone and state of each visit."""
        same = self.utterances[1:] == self.utterances[:-1]
        left = np.append(NO_PHONE, np.where(same, self.phones[:-1], NO_PHONE))
        right = np.append(np.where(same, self.phones[1:], NO_PHONE), NO_PHONE)
        return left[self.tokens], self.phones[self.tokens], right[self.tokens], self.states

    def frame_pdfs(self, tree: Tree) -> Int32:
        return np.repeat(tree.pdfs(*self.contexts()), self.lengths)

    def transition_counts(self, topologies: Sequence[PhoneHmm]) -> Float64:
        """The uses of each arc, numbered as in a StateGraph."""
        loops = np.zeros((len(topologies), max(hmm.num_states for hmm in topologies)), np.int64)
        arcs = [(phone, arc) for phone, hmm in enumerate(topologies) for arc in hmm.arcs]
        for number, (phone, (source, target, _)) in enumerate(arcs, 1):
            if source == target:
                loops[phone, source] = number
        stays = np.bincount(
            loops[self.phones[self.tokens], self.states], self.lengths - 1, len(arcs) + 1
        )
        return np.add(stays, np.bincount(self.transitions, minlength=len(stays)), dtype=np.float64)

    def phone_lengths(self) -> Ints:
        return np.bincount(self.tokens, self.lengths).astype(np.int64)


def align_batch(
    model: AcousticModel, batch: Batch, phones: PhoneGraph, *, beam: float
) -> Alignment:
    """Every utterance must have the frames that ``fewest_frames`` asks for."""
    graph, ends, nodes, hmm_states = expand(model, phones)
    trellis = Trellis(model.gmms, graph, beam=beam)
    paths = []
    for example, (start, _) in zip(batch.examples(), ends, strict=True):
        trellis.forward(example.features, start)
        paths.append(trellis.best_path())
    states = graph.targets[np.concatenate([path[:-1] for path in paths])]
    arcs_out = np.concatenate([path[1:] for path in paths])

    last_frames = np.flatnonzero(graph.targets[arcs_out] != states)
    visited = states[last_frames]
    begins_phone = np.diff(nodes[visited], prepend=-1) != 0
    spoken = nodes[visited[begins_phone]]
    return Alignment(
        np.diff(last_frames, prepend=-1),
        hmm_states[visited],
        graph.transitions[arcs_out[last_frames]],
        np.cumsum(begins_phone) - 1,
        np.searchsorted(batch.bounds, last_frames[begins_phone], side="right") - 1,
        phones.phones[spoken],
        phones.words[spoken],
    )
