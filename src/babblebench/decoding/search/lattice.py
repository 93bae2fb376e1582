"""The paths that came close to the best, so that other weights can be tried without a search."""

from dataclasses import dataclass

import numpy as np

from babblebench.decoding.search.beam import SearchProgress
from babblebench.decoding.search.lookahead import Records
from babblebench.simd.kernels import exact_kernel
from babblebench.support.arrays import Float32, Float64, Int32, Int64


@dataclass(frozen=True)
class Lattice:
    """Token 0 is the start, and the last token is the end. Links are in the order of time."""

    links: Records
    language_costs: Float32
    acoustic_costs: Float32
    """By link: of the frames, transitions and durations, before they are scaled."""
    transition_ids: Int32
    words: Int32

    def best_path(self, lm_weight: float, insertion_penalty: float) -> Int64:
        """The links of the cheapest path."""
        costs = self.language_costs + self.acoustic_costs / np.float32(lm_weight)
        costs += np.float32(insertion_penalty) * (self.words != 0)
        return _cheapest_path(self.links, costs)


@exact_kernel
def prune(
    tokens: Records, links: Records, progress: SearchProgress, excess: Float64, beam: float
) -> SearchProgress:
    """Keep, in place, what lies on a path within ``beam`` of the best to one of the last tokens.

    ``excess`` is a handicap for each of those.
    """
    frame, first, made, linked = progress
    behind = np.full(made, np.inf)
    for index in range(first, made):
        behind[index] = excess[index - first]
    tail = linked
    for index in range(linked - 1, -1, -1):
        link = links[np.uint32(index)]
        if behind[link.target] <= beam:
            slack = tokens[link.source].cost + link.cost - tokens[link.target].cost
            if slack + behind[link.target] <= beam:
                behind[link.source] = min(behind[link.source], slack + behind[link.target])
                tail -= 1
                links[tail] = link
    renamed, kept = np.empty(made, np.uint32), 0
    for index in range(made):
        if behind[index] <= beam or index == 0:
            renamed[index], tokens[kept] = kept, tokens[index]
            kept += 1
    for index in range(linked - tail):
        links[index] = links[tail + index]
        link = links[index]
        link.source, link.target = renamed[link.source], renamed[link.target]
    last = 0
    for index in range(first, made):
        last += behind[index] <= beam
    return SearchProgress(frame, kept - last, kept, linked - tail)


@exact_kernel
def _cheapest_path(links: Records, costs: Float32) -> Int64:
    end = links[-1].target
    best = np.full(end + 1, np.inf)
    # Links, not tokens, point back: a token may be improved after an empty arc has left it.
    arrival, before = np.full(end + 1, -1), np.empty(len(links), np.int64)
    best[0] = 0
    for index in range(len(links)):
        link = links[index]
        if best[link.source] + costs[index] < best[link.target]:
            best[link.target] = best[link.source] + costs[index]
            before[index], arrival[link.target] = arrival[link.source], index
    path, start, index = np.empty(len(links), np.int64), len(links), arrival[end]
    while index >= 0:
        start -= 1
        path[start], index = index, before[index]
    return path[start:]
