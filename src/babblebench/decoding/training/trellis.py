"""The forward, backward and Viterbi recursions over one transcript's graph, within a beam.

Probabilities are rescaled at each frame instead of being kept as logarithms. A state is dropped
as soon as too few frames are left to reach the end from it, so pruning never loses every path.

The beam of a long utterance does not fit in memory. It is then searched in stretches, of which
only the beginnings are kept, and each is searched again on the way back. No result changes.
"""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from babblebench.decoding.gmm import Gmms, PackedGmms, load_tile, score_pdf
from babblebench.decoding.training.graphs import StateGraph
from babblebench.decoding.training.statistics import NEGLIGIBLE, Posteriors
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
    priors: Float64
    """The probability of arriving, before the frame is heard."""
    alphas: Float64


class Trellis:
    """Call ``forward`` on an utterance of the graph, then ``backward`` or ``best_path``."""

    def __init__(self, gmms: Gmms, graph: StateGraph, *, beam: float) -> None:
        self._gmms, self._graph, self._beam = gmms, graph, float(beam)
        states = len(graph.pdfs)
        # Memory that is never written to costs nothing.
        size = max(MAX_TOKENS, 2 * states)
        integers, doubles = np.empty((3, size), np.int32), np.empty((2, size))
        self._tokens = _Tokens(integers[0], integers[1], integers[2], doubles[0], doubles[1])
        self._slots, self._distances = np.empty((2, states), np.int32)
        self._ratios = np.zeros(states)
        _measure_distances(graph, self._distances)

    def forward(self, frames: Float32, start: int, *, viterbi: bool) -> float:
        """ln P(frames) over all paths, or over the best one. -inf if the frames are too few."""
        self._frames, self._viterbi = frames, viterbi
        self._firsts = np.empty(len(frames) + 3, np.int64)
        self._checkpoints = [(0, [np.array([value]) for value in (start, 0, 0, 1.0, 1.0)])]
        total = 0.0
        while True:
            time, score = self._search_from(*self._checkpoints[-1])
            total += score
            if time > len(frames):
                return total
            last = slice(*self._firsts[time : time + 2])
            self._checkpoints.append((time, [column[last].copy() for column in self._tokens]))

    def backward(self, transition_counts: Float64) -> Posteriors:
        """The probability of each pdf at each frame. Adds the expected uses of each arc."""
        priors, firsts, parts = self._tokens.priors, self._firsts, []
        ratios = np.array([1 / priors[firsts[-2]]])
        for begin, end in self._stretches_backwards():
            priors[firsts[end] : firsts[end + 1]] = ratios
            times, pdfs = np.empty((2, firsts[end]), np.int32)
            found = Posteriors(times, pdfs, np.empty(firsts[end], np.float32))
            count = _backward(
                self._graph, self._tokens, firsts, begin, end,
                self._ratios, transition_counts, found,
            )  # fmt: skip
            parts.append([column[:count].copy() for column in found])
            ratios = priors[: firsts[begin + 1]].copy()
        return Posteriors(*map(np.concatenate, zip(*parts, strict=True)))

    def best_path(self) -> Int32:
        """The arc into each frame's state, and lastly the arc into the end."""
        arcs, place = np.empty(len(self._frames) + 1, np.int32), 0
        for begin, end in self._stretches_backwards():
            place = _trace_back(self._tokens, self._firsts[end] + place, arcs[begin:end])
        return arcs

    def _search_from(self, time: int, checkpoint: list[NDArray[Any]]) -> tuple[int, float]:
        """``checkpoint`` holds the tokens of the frame before ``time``."""
        columns: tuple[NDArray[Any], ...] = self._tokens
        for column, values in zip(columns, checkpoint, strict=True):
            column[: len(values)] = values
        self._firsts[time : time + 2] = 0, len(checkpoint[0])
        return _forward(
            self._gmms.packed, self._frames, self._graph, time, self._distances,
            self._beam, self._viterbi, self._tokens, self._firsts, self._slots,
        )  # fmt: skip

    def _stretches_backwards(self) -> Iterator[tuple[int, int]]:
        """The first frame of each, and the first of the next, while its tokens are in place."""
        end = len(self._frames) + 1
        for begin, checkpoint in reversed(self._checkpoints):
            if end <= len(self._frames):
                self._search_from(begin, checkpoint)
            yield begin, end
            end = begin


@kernel
def _measure_distances(graph: StateGraph, distances: Int32) -> None:
    """The fewest arcs from each state to its end. No arc that leads backwards shortens a way."""
    for state in range(len(distances) - 1, -1, -1):
        first, last = graph.first_arcs[state], graph.first_arcs[state + 1]
        distances[state] = 0 if first == last else len(distances)
        for arc in range(first, last):
            if graph.targets[arc] > state and distances[graph.targets[arc]] < distances[state]:
                distances[state] = distances[graph.targets[arc]] + 1


@inner_kernel
def _advance(
    graph: StateGraph,
    tokens: _Tokens,
    first: int,
    last: int,
    slots: Int32,
    distances: Int32,
    frames_left: int,
    viterbi: bool,
) -> int:
    """Follow the arcs out of tokens ``first:last``. Returns where the new ones end; -1 if full."""
    states, arcs, parents, priors, alphas = tokens
    end = last
    for token in range(first, last):
        for arc in range(graph.first_arcs[states[token]], graph.first_arcs[states[token] + 1]):
            target = graph.targets[arc]
            if distances[target] > frames_left or (distances[target] == 0 and frames_left > 0):
                continue
            mass, slot = alphas[token] * graph.probabilities[arc], np.int64(slots[target])
            if not (last <= slot < end and states[slot] == target):
                if end == len(states):
                    return -1
                slots[target], states[end] = end, target
                priors[end], arcs[end], parents[end] = mass, arc, token
                end += 1
            elif not viterbi:
                priors[slot] += mass
            elif mass > priors[slot]:
                priors[slot], arcs[slot], parents[slot] = mass, arc, token
    return end


@kernel
def _forward(
    gmms: PackedGmms,
    frames: Float32,
    graph: StateGraph,
    begin: int,
    distances: Int32,
    beam: float,
    viterbi: bool,
    tokens: _Tokens,
    firsts: Int64,
    slots: Int32,
) -> tuple[int, float]:
    """Frame t gets the tokens ``firsts[t + 1]:firsts[t + 2]``, and so does the end, after the last.

    Returns the first frame whose tokens did not fit, and the score of those before.
    """
    states, arcs, parents, priors, alphas = tokens
    tile, scores = empty_rows(frames.shape[1]), empty_rows(len(gmms.offsets))
    scored_until = np.zeros(len(gmms.offsets), np.int64)
    log_scale, narrowest = 0.0, math.exp(-beam)
    for time in range(begin, len(frames) + 1):
        first, left = firsts[time + 1], len(frames) - time
        last = _advance(graph, tokens, firsts[time], first, slots, distances, left, viterbi)
        if last < 0:
            return time, log_scale
        if last == first:
            return len(frames) + 1, -np.inf
        if left == 0:
            break
        lane, loudest, best = time % LANES, -np.inf, 0.0
        if lane == 0 or time == begin:
            load_tile(frames, time - lane, tile)
        for token in range(first, last):
            pdf = np.int64(graph.pdfs[states[token]])
            if scored_until[pdf] <= time:
                scored_until[pdf] = time - lane + LANES
                score_pdf(gmms, pdf, tile, scores, pdf)
            alphas[token] = scores[pdf, lane]
            loudest = alphas[token] if alphas[token] > loudest else loudest
        for token in range(first, last):
            alphas[token] = priors[token] * math.exp(alphas[token] - loudest)
            best = alphas[token] if alphas[token] > best else best
        log_scale += loudest + math.log(best)
        kept = first
        for token in range(first, last):
            if alphas[token] >= best * narrowest:
                states[kept], arcs[kept], parents[kept] = states[token], arcs[token], parents[token]
                priors[kept], alphas[kept] = priors[token], alphas[token] / best
                kept += 1
        firsts[time + 2] = kept
    firsts[-1] = firsts[-2] + 1
    return len(frames) + 1, log_scale + math.log(priors[firsts[-2]])


@kernel
def _backward(
    graph: StateGraph,
    tokens: _Tokens,
    firsts: Int64,
    begin: int,
    end: int,
    ratios: Float64,
    counts: Float64,
    found: Posteriors,
) -> int:
    """xi_t(i, j) = alpha_t(i) a_ij gamma_t+1(j) / prior_t+1(j), and gamma_t(i) is its sum over j.

    So no frame is scored again. Each prior is overwritten with gamma / prior, as those of the
    frame before ``end`` must be already. ``ratios`` has a zero for each state.
    """
    states, _, _, priors, alphas = tokens
    size = 0
    for time in range(end - 2, max(begin - 1, 0) - 1, -1):
        for later in range(firsts[time + 2], firsts[time + 3]):
            ratios[states[later]] = priors[later]
        for token in range(firsts[time + 1], firsts[time + 2]):
            state, gamma = states[token], 0.0
            for arc in range(graph.first_arcs[state], graph.first_arcs[state + 1]):
                onward = graph.probabilities[arc] * ratios[graph.targets[arc]]
                counts[graph.transitions[arc]] += alphas[token] * onward
                gamma += alphas[token] * onward
            # Denormal numbers are slow, so a vanishing gamma is made zero.
            priors[token] = gamma / priors[token] if gamma > 1e-20 else 0.0
            if gamma > NEGLIGIBLE:
                found.times[size], found.pdfs[size] = time, graph.pdfs[state]
                found.weights[size] = gamma
                size += 1
        for later in range(firsts[time + 2], firsts[time + 3]):
            ratios[states[later]] = 0.0
    return size


@kernel
def _trace_back(tokens: _Tokens, token: int, arcs: Int32) -> int:
    for time in range(len(arcs) - 1, -1, -1):
        arcs[time], token = tokens.arcs[token], tokens.parents[token]
    return token
