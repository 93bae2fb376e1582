"""The time-synchronous beam search.

A token is a graph state at a frame, with the cost of the best path to it. A link is an arc that
was taken between two tokens. Both are appended frame after frame, and pruned now and then.

With a lookahead, the graph is a lexical tree and a token also has a history of words. Without,
numba compiles those branches away.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from babblebench.decoding.gmm import PackedGmms, load_tile
from babblebench.decoding.hmms import MAX_DWELL
from babblebench.decoding.search.graph import PackedGraph
from babblebench.decoding.search.lookahead import Lookahead, Records, ask, bucket
from babblebench.decoding.search.scores import score_tile
from babblebench.simd.kernels import exact_kernel, inner_kernel
from babblebench.simd.tiles import LANES, empty_rows
from babblebench.support.arrays import Float32, Index

TOKEN = np.dtype([("cost", "f8"), ("state", "u4"), ("dwell", "u2"), ("queued", "u2")])
TREE_TOKEN = np.dtype([*TOKEN.descr, ("history", "u4"), ("ahead", "f4"), ("next", "u4")], True)
"""``ahead`` is the part of the cost that is a forecast, and ``next`` chains a slot's tokens."""
NO_TOKEN = 2**32 - 1
LINK = np.dtype([("source", "u4"), ("target", "u4"), ("arc", "u4"), ("cost", "f4")])
Indices = NDArray[np.uint32]

# Both as in Kaldi's FasterDecoder: the beam widens to keep this many tokens, and where a count
# has decided its width, the next frame's is wider by the margin.
MIN_ACTIVE = 20
_BEAM_MARGIN = 0.5
_BINS = 256


class Pruning(NamedTuple):
    acoustic_scale: float
    beam: float
    max_active: int
    lattice_beam: float
    """A link is kept if it is at most this much worse than the best into its token."""


class Workspace(NamedTuple):
    """The arrays that one thread searches in."""

    tokens: Records
    links: Records
    queue: Indices
    """The frame's tokens whose empty arcs are still to be followed."""
    slots: Indices
    """By graph state, or by a hash of it and the history: the newest token, perhaps stale."""


class SearchProgress(NamedTuple):
    frame: int
    """The next to search; -1 before the start state's empty arcs have been followed."""
    first: int
    """The tokens from here on are those of the last frame searched."""
    tokens: int
    links: int


@exact_kernel
def advance(
    graph: PackedGraph,
    lookahead: Lookahead | None,
    gmms: PackedGmms,
    frames: Float32,
    pruning: Pruning,
    workspace: Workspace,
    progress: SearchProgress,
    pause_at: int,
) -> SearchProgress:
    """Search to the last frame, or until there are ``pause_at`` links, or no room for more."""
    states, arcs, durations = graph
    tokens, links, queue, _ = workspace
    frame, first, made, linked = progress
    tile, scores = empty_rows(frames.shape[1]), empty_rows(len(gmms.offsets) - 1)
    scored = np.zeros(len(scores), np.bool_)
    histogram = np.empty(_BINS + 1, np.int64)
    scale, loaded = np.float32(pruning.acoustic_scale), -1

    while frame < len(frames) and linked < pause_at and first < made:
        cutoff, waiting = np.inf, 0
        if frame < 0:
            queue[0], waiting = 0, 1
        else:
            if loaded != frame // LANES:
                loaded = frame // LANES
                load_tile(frames, loaded * LANES, tile)
                scored[:] = False
            best, limit, beam = _survivors(tokens, first, made, pruning, histogram)
            previous, first, lane = first, made, frame % LANES
            # The best token goes first, so that the cutoff is tight from the beginning.
            for turn in range(previous, first):
                source = np.uint32(best if turn == previous else previous if turn == best else turn)
                token = tokens[source]
                if token.cost > limit:
                    continue
                state = states[token.state]
                if linked + state.end - state.first >= len(links):
                    return SearchProgress(frame, first, made, len(links))
                leaving = durations[state.duration, token.dwell]
                for index in range(state.first, state.first_empty):
                    arc = arcs[index]
                    if not scored[arc.pdf]:
                        score_tile(gmms, np.int64(arc.pdf), tile, scores)
                        scored[arc.pdf] = True
                    stays = arc.target == token.state
                    step = arc.cost - scale * scores[arc.pdf, lane]
                    step += np.float32(0) if stays else leaving
                    if not token.cost + step < cutoff:
                        continue
                    history, ahead, step = _with_ngrams(lookahead, token, arc, step)
                    if token.cost + step < cutoff:
                        cutoff = min(cutoff, token.cost + step + beam)
                        dwell = min(token.dwell + 1, MAX_DWELL) if stays else 1
                        made, linked, waiting = _take(
                            arcs, index, source, step, dwell, workspace, pruning.lattice_beam,
                            first, made, linked, waiting, lookahead, history, ahead,
                        )  # fmt: skip
        done = 0
        while done < waiting and linked < len(links):
            source, done = queue[done], done + 1
            token = tokens[source]
            token.queued = 0
            state = states[token.state]
            for index in range(state.first_empty, state.end):
                step = arcs[index].cost + durations[state.duration, token.dwell]
                history, ahead, step = _with_ngrams(lookahead, token, arcs[index], step)
                if token.cost + step < cutoff and linked < len(links):
                    made, linked, waiting = _take(
                        arcs, index, source, step, 0, workspace, pruning.lattice_beam,
                        first, made, linked, waiting, lookahead, history, ahead,
                    )  # fmt: skip
        frame += 1
    return SearchProgress(frame, first, made, linked)


@inner_kernel
def _with_ngrams(
    lookahead: Lookahead | None, token: Any, arc: Any, step: float
) -> tuple[Index, float, float]:
    """The history and the forecast after an arc, and the arc's cost with the language model's."""
    if lookahead is None:
        return 0, 0.0, step
    if not arc.query:
        return token.history, token.ahead, step
    history, paid, ahead = ask(lookahead, token.history, arc.query)
    return history, ahead, step + (paid + ahead - token.ahead)


@inner_kernel
def _take(
    arcs: Records,
    index: int,
    source: Index,
    step: float,
    dwell: int,
    workspace: Workspace,
    lattice_beam: float,
    first: int,
    made: int,
    linked: int,
    waiting: int,
    lookahead: Lookahead | None,
    history: Index,
    ahead: float,
) -> tuple[int, int, int]:
    """Follow an arc into the frame whose tokens begin at ``first``. Returns the new counts."""
    tokens, links, queue, slots = workspace
    arc, cost = arcs[index], tokens[source].cost + step
    if lookahead is None:
        key = arc.target
        slot = slots[key]
        known = first <= slot < made and tokens[slot].state == arc.target
    else:
        key = np.uint32(bucket(arc.target, history) & np.uint32(len(slots) - 1))
        slot = slots[key]
        while first <= slot < made and (
            tokens[slot].state != arc.target or tokens[slot].history != history
        ):
            slot = tokens[slot].next
        known = first <= slot < made
    if not known:
        slot = np.uint32(made)
        if lookahead is not None:
            tokens[slot].history, tokens[slot].ahead = history, ahead
            tokens[slot].next = slots[key] if slots[key] < slot else NO_TOKEN
        slots[key] = slot
        tokens[slot].state, tokens[slot].cost, tokens[slot].queued = arc.target, np.inf, 0
        made += 1
    token = tokens[slot]
    if cost <= token.cost + lattice_beam:
        link = links[np.uint32(linked)]
        link.source, link.target, link.arc, link.cost = source, slot, index, step
        linked += 1
    if cost < token.cost:
        token.cost, token.dwell = cost, dwell
        queue[np.uint32(waiting)] = slot
        waiting += int(arc.goes_on > token.queued)
        token.queued = arc.goes_on
    return made, linked, waiting


@inner_kernel
def _survivors(
    tokens: Records, first: int, end: int, pruning: Pruning, histogram: NDArray[np.int64]
) -> tuple[int, float, float]:
    """A frame's best token, the highest cost that goes on, and the beam for the next frame."""
    best, lowest, highest = first, np.inf, -np.inf
    for index in range(first, end):
        cost = tokens[np.uint32(index)].cost
        highest = max(highest, cost)
        if cost < lowest:
            best, lowest = index, cost
    fewest = min(MIN_ACTIVE, pruning.max_active)
    if end - first <= fewest or highest == lowest:
        return best, np.inf, np.inf
    inside = 0
    for index in range(first, end):
        inside += tokens[np.uint32(index)].cost <= lowest + pruning.beam
    if fewest <= inside <= pruning.max_active:
        return best, lowest + pruning.beam, pruning.beam

    wanted = fewest if inside < fewest else pruning.max_active
    width = (highest - lowest if inside < fewest else min(highest - lowest, pruning.beam)) / _BINS
    for index in range(len(histogram)):
        histogram[index] = 0
    for index in range(first, end):
        histogram[np.uint32(min((tokens[np.uint32(index)].cost - lowest) / width, _BINS))] += 1
    bins = 0
    while wanted > 0:
        wanted, bins = wanted - histogram[bins], bins + 1
    return best, lowest + bins * width, bins * width + _BEAM_MARGIN
