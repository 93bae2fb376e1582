"""The forward, backward and Viterbi recursions over one transcript's graph, within a beam.

Probabilities are rescaled at each frame instead of being kept as logarithms. A state is dropped
as soon as too few frames are left to reach the end from it, so pruning never loses every path.
"""

import math
from typing import NamedTuple

import numpy as np

from babblebench.decoding.gmm import Gmms, PackedGmms, load_tile, score_pdf
from babblebench.decoding.training.graphs import StateGraph
from babblebench.decoding.training.statistics import NEGLIGIBLE, Posteriors
from babblebench.errors import InputError
from babblebench.simd.kernels import inner_kernel, kernel
from babblebench.simd.rows import LANES, empty_rows
from babblebench.support.arrays import Float32, Float64, Int32, Int64

MAX_TOKENS = 1 << 25
"""States in the beam, summed over an utterance's frames."""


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
        self._tokens = _allocate(1 << 16)
        self._slots = np.empty(len(graph.pdfs), np.int32)
        self._distances = np.empty(len(graph.pdfs), np.int32)
        _measure_distances(graph, self._distances)

    def forward(self, name: str, frames: Float32, start: int, *, viterbi: bool) -> float:
        """ln P(frames) over all paths, or over the best one. -inf if the frames are too few."""
        self._firsts = np.empty(len(frames) + 3, np.int64)
        while True:
            score = _forward(
                self._gmms.packed, frames, self._graph, int(start), self._distances,
                self._beam, viterbi, self._tokens, self._firsts, self._slots,
            )  # fmt: skip
            if not math.isnan(score):
                return score
            if len(self._tokens.states) >= MAX_TOKENS:
                raise InputError(
                    f"utterance '{name}' of {len(frames):,} frames is too long to align: over "
                    f"{MAX_TOKENS:,} states fall in the beam. Cut it up with a `segments` file."
                )
            self._tokens = _allocate(min(4 * len(self._tokens.states), MAX_TOKENS))

    def backward(self, transition_counts: Float64) -> Posteriors:
        """The probability of each pdf at each frame. Adds the expected uses of each arc."""
        size = self._firsts[-1]
        found = Posteriors(*np.empty((2, size), np.int32), np.empty(size, np.float32))  # type: ignore[call-arg]
        count = _backward(self._graph, self._tokens, self._firsts, transition_counts, found)
        return Posteriors(found.times[:count], found.pdfs[:count], found.weights[:count])

    def best_path(self) -> Int32:
        """The arc into each frame's state, and lastly the arc into the end."""
        arcs = np.empty(len(self._firsts) - 2, np.int32)
        _trace_back(self._tokens, self._firsts[-1] - 1, arcs)
        return arcs


def _allocate(size: int) -> _Tokens:
    integers, doubles = np.empty((3, size), np.int32), np.empty((2, size))
    return _Tokens(integers[0], integers[1], integers[2], doubles[0], doubles[1])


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
    start: int,
    distances: Int32,
    beam: float,
    viterbi: bool,
    tokens: _Tokens,
    firsts: Int64,
    slots: Int32,
) -> float:
    """Frame t gets the tokens ``firsts[t + 1]:firsts[t + 2]``. Returns NaN if they do not fit."""
    states, arcs, parents, priors, alphas = tokens
    tile, scores = empty_rows(frames.shape[1]), empty_rows(len(gmms.offsets))
    scored_until = np.zeros(len(gmms.offsets), np.int64)
    states[0], alphas[0], firsts[0], firsts[1] = start, 1.0, 0, 1
    log_scale, narrowest = 0.0, math.exp(-beam)
    for time in range(len(frames) + 1):
        first, left = firsts[time + 1], len(frames) - time
        last = _advance(graph, tokens, firsts[time], first, slots, distances, left, viterbi)
        if last <= first:
            return np.nan if last < 0 else -np.inf
        if left == 0:
            break
        lane, loudest, best = time % LANES, -np.inf, 0.0
        if lane == 0:
            load_tile(frames, time, tile)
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
    return log_scale + math.log(priors[firsts[-2]])


@kernel
def _backward(
    graph: StateGraph, tokens: _Tokens, firsts: Int64, counts: Float64, found: Posteriors
) -> int:
    """xi_t(i, j) = alpha_t(i) a_ij gamma_t+1(j) / prior_t+1(j), and gamma_t(i) is its sum over j.

    So no frame is scored again. Each prior is overwritten with gamma / prior.
    """
    states, _, _, priors, alphas = tokens
    ratios = np.zeros(states[firsts[-2]] - states[0] + 1)
    priors[firsts[-2]] = 1 / priors[firsts[-2]]
    size = 0
    for time in range(len(firsts) - 4, -1, -1):
        for later in range(firsts[time + 2], firsts[time + 3]):
            ratios[states[later] - states[0]] = priors[later]
        for token in range(firsts[time + 1], firsts[time + 2]):
            state, gamma = states[token], 0.0
            for arc in range(graph.first_arcs[state], graph.first_arcs[state + 1]):
                onward = graph.probabilities[arc] * ratios[graph.targets[arc] - states[0]]
                counts[graph.transitions[arc]] += alphas[token] * onward
                gamma += alphas[token] * onward
            # Denormal numbers are slow, so a vanishing gamma is made zero.
            priors[token] = gamma / priors[token] if gamma > 1e-20 else 0.0
            if gamma > NEGLIGIBLE:
                found.times[size], found.pdfs[size] = time, graph.pdfs[state]
                found.weights[size] = gamma
                size += 1
        for later in range(firsts[time + 2], firsts[time + 3]):
            ratios[states[later] - states[0]] = 0.0
    return size


@kernel
def _trace_back(tokens: _Tokens, token: int, arcs: Int32) -> None:
    for time in range(len(arcs) - 1, -1, -1):
        arcs[time], token = tokens.arcs[token], tokens.parents[token]
