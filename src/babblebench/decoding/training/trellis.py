"""The Viterbi recursion over one transcript's graph, within a beam.

A state is dropped as soon as too few frames are left to reach the end from it, so pruning never
loses every path.

The beam of a long utterance does not fit in memory. It is then searched in stretches, of which
only the beginnings are kept, and each is searched again on the way back. No result changes.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from babblebench.decoding.gmm import Gmms, PackedGmms, load_tile, score_pdf
from babblebench.decoding.training.graphs import StateGraph, distances_to_end
from babblebench.simd.kernels import inner_kernel, kernel
from babblebench.simd.tiles import LANES, empty_rows
from babblebench.support.arrays import Float32, Float64, Int32, Int64

MAX_TOKENS = 1 << 22
"""States in the beam, summed over the frames of one stretch."""


class _Tokens(NamedTuple):
    """The states in the beam, frame after frame."""

    states: Int32
    arcs: Int32
    """The best arc in, and the token at its source."""
    parents: Int32
    scores: Float64


class Trellis:
    """Call ``forward`` on an utterance of the graph, and then ``best_path``."""

    def __init__(self, gmms: Gmms, graph: StateGraph, *, beam: float) -> None:
        self._gmms, self._beam, self._distances = gmms, float(beam), distances_to_end(graph)
        with np.errstate(divide="ignore"):
            self._graph = graph._replace(probabilities=np.log(graph.probabilities))
        # Memory that is never written to costs nothing.
        size = max(MAX_TOKENS, 2 * len(graph.pdfs))
        states, arcs, parents = np.empty((3, size), np.int32)
        self._tokens = _Tokens(states, arcs, parents, np.empty(size))
        self._slots = np.empty(len(graph.pdfs), np.int32)

    def forward(self, frames: Float32, start: int) -> float:
        """ln P(frames) over the best path. -inf if the frames are too few."""
        self._frames, self._firsts = frames, np.empty(len(frames) + 3, np.int64)
        self._checkpoints = [(0, [np.array([value]) for value in (start, 0, 0, 0.0)])]
        while (time := self._search_from(*self._checkpoints[-1])) <= len(frames):
            last = slice(*self._firsts[time : time + 2])
            self._checkpoints.append((time, [column[last].copy() for column in self._tokens]))
        return float(self._tokens.scores[self._firsts[-2]]) if time == len(frames) + 1 else -np.inf

    def best_path(self) -> Int32:
        """The arc into each frame's state, and lastly the arc into the end."""
        end = len(self._frames) + 1
        arcs, place = np.empty(end, np.int32), 0
        for begin, checkpoint in reversed(self._checkpoints):
            if end < len(arcs):
                self._search_from(begin, checkpoint)
            place = _trace_back(self._tokens, self._firsts[end] + place, arcs[begin:end])
            end = begin
        return arcs

    def _search_from(self, time: int, checkpoint: list[NDArray[Any]]) -> int:
        """``checkpoint`` holds the tokens of the frame before ``time``."""
        columns: tuple[NDArray[Any], ...] = self._tokens
        for column, values in zip(columns, checkpoint, strict=True):
            column[: len(values)] = values
        self._firsts[time : time + 2] = 0, len(checkpoint[0])
        return _forward(
            self._gmms.packed, self._frames, self._graph, time, self._distances,
            self._beam, self._tokens, self._firsts, self._slots,
        )  # fmt: skip


@inner_kernel
def _advance(
    graph: StateGraph,
    tokens: _Tokens,
    first: int,
    last: int,
    slots: Int32,
    distances: Int32,
    frames_left: int,
) -> int:
    """Follow the arcs out of tokens ``first:last``. Returns where the new ones end; -1 if full."""
    states, arcs, parents, scores = tokens
    end = last
    for token in range(first, last):
        for arc in range(graph.first_arcs[states[token]], graph.first_arcs[states[token] + 1]):
            target = graph.targets[arc]
            if not min(frames_left, 1) <= distances[target] <= frames_left:
                continue
            score, slot = scores[token] + graph.probabilities[arc], np.int64(slots[target])
            if not (last <= slot < end and states[slot] == target):
                if end == len(states):
                    return -1
                slots[target], states[end] = end, target
                scores[end], arcs[end], parents[end] = score, arc, token
                end += 1
            elif score > scores[slot]:
                scores[slot], arcs[slot], parents[slot] = score, arc, token
    return end


@kernel
def _forward(
    gmms: PackedGmms,
    frames: Float32,
    graph: StateGraph,
    begin: int,
    distances: Int32,
    beam: float,
    tokens: _Tokens,
    firsts: Int64,
    slots: Int32,
) -> int:
    """Frame t gets the tokens ``firsts[t + 1]:firsts[t + 2]``, and so does the end, after the last.

    Returns the first frame whose tokens did not fit: one past the end if all did, and two past it
    if no path leads there. The graph's probabilities are logarithms.
    """
    states, arcs, parents, scores = tokens
    tile, by_pdf = empty_rows(frames.shape[1]), empty_rows(len(gmms.offsets))
    scored_until = np.zeros(len(gmms.offsets), np.int64)
    for time in range(begin, len(frames) + 1):
        first, left = firsts[time + 1], len(frames) - time
        last = _advance(graph, tokens, firsts[time], first, slots, distances, left)
        if last <= first:
            return time if last < 0 else len(frames) + 2
        if left == 0:
            break
        lane, best = time % LANES, -np.inf
        if lane == 0 or time == begin:
            load_tile(frames, time - lane, tile)
        for token in range(first, last):
            pdf = np.int64(graph.pdfs[states[token]])
            if scored_until[pdf] <= time:
                scored_until[pdf] = time - lane + LANES
                score_pdf(gmms, pdf, tile, by_pdf, pdf)
            scores[token] += by_pdf[pdf, lane]
            best = scores[token] if scores[token] > best else best
        kept = first
        for token in range(first, last):
            if scores[token] >= best - beam:
                states[kept], arcs[kept], parents[kept] = states[token], arcs[token], parents[token]
                scores[kept] = scores[token]
                kept += 1
        firsts[time + 2] = kept
    return len(frames) + 1


@kernel
def _trace_back(tokens: _Tokens, token: int, arcs: Int32) -> int:
    for time in range(len(arcs) - 1, -1, -1):
        arcs[time], token = tokens.arcs[token], tokens.parents[token]
    return token
