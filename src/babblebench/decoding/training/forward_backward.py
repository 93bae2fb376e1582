"""The forward and backward recursions over transcripts' graphs, within a beam.

    prior_t(j) = sum_i alpha_t-1(i) a_ij        alpha_t(j) ~ prior_t(j) b_j(x_t)
    xi_t(i, j) = alpha_t(i) a_ij gamma_t+1(j) / prior_t+1(j)        gamma_t(i) = sum_j xi_t(i, j)

So no frame is scored on the way back. Probabilities are rescaled at each frame. A transcript's
states nearly form a chain, so the beam is a band of neighbours, and is swept as one.

The bands of a long utterance do not fit in memory. It is then searched in stretches, of which only
the beginnings are kept, and each is searched again on the way back. No result changes.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from babblebench.decoding.gmm import Gmms, PackedGmms, load_tile, score_pdf
from babblebench.decoding.training.graphs import StateGraph, distances_to_end
from babblebench.decoding.training.statistics import NEGLIGIBLE, Posteriors
from babblebench.simd.kernels import inner_kernel, kernel
from babblebench.simd.tiles import LANES, empty_rows, exp, lanes
from babblebench.simd.vectors import maximum, rounded
from babblebench.support.arrays import Float32, Float64, Int64, Ints, UInt32

MAX_CELLS = 1 << 22
"""States in the band, summed over the frames of one stretch."""
_VANISHING = 1e-20
"""A smaller gamma counts as zero. Most are, and denormal numbers would be slow."""
_LN2 = math.log(2)
_HALVINGS = np.append(0.5 ** np.arange(1000), 0)
_STAY, _STEP = range(2)


class _Chain(NamedTuple):
    """Most arcs are loops, or steps to the next state. The others are jumps."""

    pdfs: UInt32
    distances: UInt32
    regular: Float64
    """(states, 2): the probabilities of staying, and of the step out."""
    first_jumps: UInt32
    """State s has the jumps ``first_jumps[s]:first_jumps[s + 1]``."""
    jumps: Int64
    """(jumps, 2): source and target."""
    jump_probabilities: Float64


class _Stretch(NamedTuple):
    bands: Int64
    """(frames, 3): a band's first state, the one after its last, and where its cells are."""
    priors: Float64
    alphas: Float64
    """State s at frame t has the cell ``bands[t, 2] + s``."""


def forward_backward(
    gmms: Gmms, graph: StateGraph, starts: Ints, frames: Float32, bounds: Int64, *, beam: float
) -> tuple[float, Posteriors, Float64]:
    """ln P(frames), each frame's pdfs, and the expected uses of each arc.

    Utterance u has the frames ``bounds[u]:bounds[u + 1]``, and begins at the state ``starts[u]``.
    """
    states = len(graph.pdfs)
    sources = np.repeat(np.arange(states), np.diff(graph.first_arcs))
    reach = graph.targets - sources
    near = np.flatnonzero((reach == _STAY) | (reach == _STEP))
    places, firsts = np.unique(2 * sources[near] + reach[near], return_index=True)
    jumps = np.delete(np.arange(len(sources)), near := near[firsts])
    regular = np.zeros((states, 2))
    regular.flat[places] = graph.probabilities[near]
    chain = _Chain(
        graph.pdfs.astype(np.uint32),
        distances_to_end(graph).astype(np.uint32),
        regular,
        np.searchsorted(sources[jumps], np.arange(states + 1)).astype(np.uint32),
        np.column_stack([sources[jumps], graph.targets[jumps]]),
        graph.probabilities[jumps],
    )
    priors, alphas = np.empty((2, max(MAX_CELLS, states)))  # What is never written costs nothing.
    stretch = _Stretch(np.empty((np.diff(bounds).max(), 3), np.int64), priors, alphas)
    used, uses = (np.zeros((states, 2)), np.zeros(len(jumps))), np.empty(len(sources))
    total, *found = _all_utterances(
        gmms.packed, chain, starts.astype(np.int64), frames, bounds, float(beam), stretch, used
    )
    uses[near], uses[jumps] = used[0].flat[places], used[1]
    return total, Posteriors(*found), uses


@kernel
def _all_utterances(
    gmms: PackedGmms,
    chain: _Chain,
    starts: Int64,
    frames: Float32,
    bounds: Int64,
    beam: float,
    stretch: _Stretch,
    uses: tuple[Float64, Float64],
) -> tuple[float, NDArray[Any], NDArray[Any], NDArray[Any]]:
    alphas, ratios = np.zeros(len(chain.pdfs) + 1), np.zeros(len(chain.pdfs) + 1)
    jumped, total, size = np.zeros(len(chain.pdfs)), 0.0, _index(0)
    times, pdfs, weights = np.empty(0, np.int32), np.empty(0, np.int32), np.empty(0, np.float32)
    for u in range(len(starts)):
        own = frames[bounds[u] : bounds[u + 1]]
        # Of each stretch: its first frame, the band before it, and where that band's alphas are.
        marks, saved = np.empty((len(own) + 2, 4), np.int64), np.empty(0)
        time, low, high, count = _index(0), starts[u], starts[u] + 1, 0
        alphas[low] = 1.0
        while time <= len(own):
            marks[count, 0], marks[count, 1] = time, low
            marks[count, 2], marks[count, 3] = high, len(saved)
            saved = _with_room(saved, len(saved), len(saved) + high - low)
            _copy(alphas[low:high], saved[marks[count, 3] :])
            time, low, high, score = _forward(
                gmms, chain, own, time, low, high, beam, alphas, ratios, jumped, stretch
            )
            total, count = total + score, count + 1
        marks[count, 0] = len(own)
        for number in range(count - 1 if low < high else -1, -1, -1):
            begin, end = marks[number, 0], marks[number + 1, 0]
            if number < count - 1:
                first, last = marks[number, 1], marks[number, 2]
                _copy(saved[marks[number, 3] : marks[number, 3] + last - first], alphas[first:last])
                _, first, last, _ = _forward(
                    gmms, chain, own, begin, first, last, beam, alphas, ratios, jumped, stretch
                )
                _clear(alphas, first, last)
            most = size + stretch.bands[end - 1, 2] + stretch.bands[end - 1, 1]
            if most > len(times):
                times, pdfs = _with_room(times, size, 2 * most), _with_room(pdfs, size, 2 * most)
                weights = _with_room(weights, size, 2 * most)
            found = Posteriors(times[size:], pdfs[size:], weights[size:])
            low, high, filled = _backward(
                chain, stretch, begin, end, low, high, ratios, jumped, uses, found, bounds[u]
            )
            size += filled
        _clear(ratios, low, high)
    return total, times[:size], pdfs[:size], weights[:size]


@kernel
def _forward(
    gmms: PackedGmms,
    chain: _Chain,
    frames: Float32,
    begin: int,
    low: int,
    high: int,
    beam: float,
    alphas: Float64,
    ratios: Float64,
    jumped: Float64,
    stretch: _Stretch,
) -> tuple[int, int, int, float]:
    """Move ``alphas``, which are zero outside ``low:high``, on until the stretch is full.

    Returns the next frame, the band and the score. After the last frame the band is the end state,
    or empty if no path leads there; ``alphas`` are then zero, and ``ratios`` ready to go back.
    """
    pdfs, distances, regular, first_jumps, jumps, jump_probabilities = chain
    bands, priors, kept = stretch
    tile, scored_until = empty_rows(frames.shape[1]), np.zeros(len(gmms.offsets), np.int64)
    # b_j(x) = mantissa 2^power, since its range is far beyond a float's.
    mantissas, powers = empty_rows(len(gmms.offsets)), empty_rows(len(gmms.offsets))
    filled, score, scale, narrowest = 0, 0.0, 1.0, math.exp(-beam)
    for time in range(begin, len(frames) + 1):
        left, lane, first, last = len(frames) - time, time % LANES, low, high + 1
        leaving = range(first_jumps[low], first_jumps[high])
        for jump in leaving:
            first, last = min(first, jumps[jump, 1]), max(last, jumps[jump, 1] + 1)
        band, at = range(_index(first), last), filled - first
        if not left:
            arrived = 0.0
            for jump in leaving:
                if not distances[jumps[jump, 1]]:
                    arrived += alphas[jumps[jump, 0]] * jump_probabilities[jump]
            for state in band:
                if not distances[state]:
                    arrived += alphas[state - 1] * regular[state - 1, _STEP]
                    first = state
            _clear(alphas, low, high)
            ratios[first] = 1 / arrived if arrived else 0.0
            score += math.log(scale) + math.log(arrived) if arrived else -np.inf
            return time + 1, first, first + (arrived > 0), score
        if at + last > len(priors):
            return time, low, high, score + math.log(scale)
        for jump in leaving:
            jumped[jumps[jump, 1]] += alphas[jumps[jump, 0]] * jump_probabilities[jump]
        if lane == 0 or time == begin:
            load_tile(frames, time - lane, tile)
        stepped, loudest, best = 0.0, np.float32(-np.inf), 0.0
        for state in band:
            prior = jumped[state] + stepped + alphas[state] * regular[state, _STAY]
            stepped, jumped[state] = alphas[state] * regular[state, _STEP], 0.0
            # Dropping what can no longer reach the end keeps pruning from losing every path.
            prior = prior if 0 < distances[state] <= left else 0.0
            priors[_index(at + state)] = prior
            if prior > 0:
                pdf = _index(pdfs[state])
                if scored_until[pdf] <= time:
                    scored_until[pdf] = time - lane + LANES
                    _score(gmms, pdf, tile, mantissas, powers)
                loudest = powers[pdf, lane] if powers[pdf, lane] > loudest else loudest
        for state in band:
            alpha = priors[_index(at + state)]
            if alpha > 0:
                halvings = loudest - powers[pdfs[state], lane]
                halvings = halvings if halvings < len(_HALVINGS) else np.float32(len(_HALVINGS) - 1)
                alpha *= mantissas[pdfs[state], lane] * _HALVINGS[np.uint32(halvings)]
            alphas[state], best = alpha, alpha if alpha > best else best
        if not best:
            return len(frames) + 1, low, low, -np.inf
        for state in band:
            alpha = alphas[state] / best if alphas[state] >= best * narrowest else 0.0
            kept[_index(at + state)] = alphas[state] = alpha
        low, high = first, last
        while not alphas[low]:
            low += 1
        while not alphas[high - 1]:
            high -= 1
        bands[time, 0], bands[time, 1], bands[time, 2], filled = low, high, at, at + high
        score, scale = score + _LN2 * float(loudest), scale * best
        if not 1e-30 < scale < 1e30:
            score, scale = score + math.log(scale), 1.0
    return len(frames) + 1, low, low, -np.inf


@kernel
def _backward(
    chain: _Chain,
    stretch: _Stretch,
    begin: int,
    end: int,
    low: int,
    high: int,
    ratios: Float64,
    jumped: Float64,
    uses: tuple[Float64, Float64],
    found: Posteriors,
    first_frame: int,
) -> tuple[int, int, int]:
    """Move ``ratios``, which are gamma / prior and zero outside ``low:high``, back over a stretch.

    Returns their new band, and how many posteriors were found.
    """
    pdfs, _, regular, first_jumps, jumps, jump_probabilities = chain
    (bands, priors, alphas), (regular_uses, jump_uses), size = stretch, uses, 0
    for time in range(end - 1, begin - 1, -1):
        lowest, highest, at = bands[time, 0], bands[time, 1], bands[time, 2]
        first, last = max(low - 1, lowest), min(high, highest)
        for jump in range(first_jumps[lowest], first_jumps[highest]):
            source, ratio = jumps[jump, 0], ratios[jumps[jump, 1]]
            if ratio:
                xi = alphas[at + source] * jump_probabilities[jump] * ratio
                jumped[source] += xi
                jump_uses[jump] += xi
                first, last = min(first, source), max(last, source + 1)
        new_low, new_high = last, first
        for state in range(_index(first), last):
            cell = _index(at + state)
            stayed = alphas[cell] * regular[state, _STAY] * ratios[state]
            stepped = alphas[cell] * regular[state, _STEP] * ratios[state + 1]
            regular_uses[state, _STAY] += stayed
            regular_uses[state, _STEP] += stepped
            gamma, jumped[state], ratios[state] = jumped[state] + stayed + stepped, 0.0, 0.0
            if gamma > _VANISHING:
                ratios[state] = gamma / priors[cell]
                new_low, new_high = min(new_low, state), state + 1
            if gamma > NEGLIGIBLE:
                found.times[size], found.pdfs[size] = first_frame + time, pdfs[state]
                found.weights[size] = gamma
                size += 1
        _clear(ratios, low, first)
        _clear(ratios, last, high)
        low, high = new_low, new_high
    return low, high, size


@inner_kernel
def _score(gmms: PackedGmms, pdf: int, tile: Float32, mantissas: Float32, powers: Float32) -> None:
    score_pdf(gmms, pdf, tile, mantissas, pdf)
    score = lanes(mantissas)[pdf]
    lanes(powers)[pdf] = power = rounded(score * (1 / _LN2) + 0.5)
    # Rounding leaves little of the difference where a score is huge.
    lanes(mantissas)[pdf] = exp(-maximum(power * _LN2 - score, 0.0))


@inner_kernel
def _index(number: int) -> Any:
    """Known not to be negative, so that no use need test whether it counts from the end."""
    return np.int64(np.uint32(number))


@inner_kernel
def _clear(values: Float64, first: int, last: int) -> None:
    for at in range(first, last):
        values[at] = 0.0


@inner_kernel
def _copy(source: NDArray[Any], target: NDArray[Any]) -> None:
    for at in range(len(source)):
        target[at] = source[at]


@kernel
def _with_room(array: NDArray[Any], used: int, size: int) -> NDArray[Any]:
    larger = np.empty(size, array.dtype)
    _copy(array[:used], larger)
    return larger
