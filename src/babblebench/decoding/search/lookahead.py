"""Applying an n-gram model while the lexical tree is searched.

Inside a word, a path carries the cost of all the words that it can still become. That is paid back
when the word is known, so it only guides the pruning. A history that lists none of those words is
exchanged at once for the shorter one, which is exact, and lets paths meet sooner.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from babblebench.simd.kernels import exact_kernel, inner_kernel
from babblebench.support.arrays import Float32, Index

NO_LABEL = -1
QUERY = np.dtype([("label", "i4"), ("low", "i4"), ("high", "i4"), ("unigrams", "f4")])
"""What an arc asks: the label that it writes, if any, and the labels low <= k < high that can come
next, with the sum of their unigram probabilities. Query 0 is that of arcs that change nothing."""
ANSWER = np.dtype(
    [("asker", "u4"), ("query", "u4"), ("history", "u4"), ("paid", "f4"), ("ahead", "f4")]
)
"""For a history and a query: the next history, the cost that is now certain, and that ahead."""
ANSWERS = 1 << 18
_LEAST = 1e-37

Records = NDArray[np.void]
_Int = np.int64


class Lookahead(NamedTuple):
    histories: Records
    successors: Records
    queries: Records
    answers: Records
    """A cache of ANSWERS entries, for one thread."""


@inner_kernel
def ask(lookahead: Lookahead, history: Index, query: Index) -> tuple[np.uint32, float, float]:
    """The next history, the cost paid, and the cost ahead."""
    # A state's arcs ask one after the other, so their answers lie side by side.
    answer = lookahead.answers[
        np.uint32((bucket(history, 0) + query) & (len(lookahead.answers) - 1))
    ]
    if answer.asker != history or answer.query != query:
        label, state, paid = lookahead.queries[query].label, np.int64(history), 0.0
        if label != NO_LABEL:
            state, paid = _after_label(lookahead, state, label)
        state, backoff, ahead = _look_ahead(lookahead, state, query)
        answer.asker, answer.query = history, query
        answer.history, answer.paid, answer.ahead = state, paid + backoff, ahead
    return answer.history, answer.paid, answer.ahead


@inner_kernel
def bucket(first: Index, second: Index) -> np.uint32:
    """A hash of two 32-bit numbers, whose low bits are good."""
    both = np.uint64(first) << np.uint64(32) | np.uint64(second)
    return np.uint32((both * np.uint64(0x9E3779B97F4A7C15)) >> np.uint64(40))


@exact_kernel
def ask_all(
    lookahead: Lookahead, histories: NDArray[np.uint32], queries: NDArray[np.uint32]
) -> tuple[NDArray[np.uint32], Float32, Float32]:
    after = np.empty(len(queries), np.uint32)
    paid, ahead = np.empty(len(queries), np.float32), np.empty(len(queries), np.float32)
    for at in range(len(queries)):
        after[at], paid[at], ahead[at] = ask(lookahead, histories[at], queries[at])
    return after, paid, ahead


@inner_kernel
def _after_label(lookahead: Lookahead, state: _Int, label: int) -> tuple[_Int, float]:
    """The next history, and -ln p(label | history)."""
    histories, successors = lookahead.histories, lookahead.successors
    cost, at = 0.0, np.int64(label)
    while state:
        end = np.int64(histories[state + 1].first)
        found = _first_from(successors, np.int64(histories[state].first), end, label)
        if found < end and successors[found].label == label:
            at = found
            break
        cost, state = cost + histories[state].backoff, np.int64(histories[state].shorter)
    return np.int64(successors[at].target), cost + successors[at].cost


@inner_kernel
def _look_ahead(lookahead: Lookahead, state: _Int, index: Index) -> tuple[_Int, float, float]:
    """The shortest history that will do, the cost of backing off to it, and the cost ahead."""
    histories, successors = lookahead.histories, lookahead.successors
    query = lookahead.queries[index]
    if query.low == query.high:  # The sentence has ended.
        return state, 0.0, 0.0
    kept, backoff, weight, total = np.int64(0), 0.0, 1.0, 0.0
    while state:
        first, end = np.int64(histories[state].first), np.int64(histories[state + 1].first)
        low = _first_from(successors, first, end, query.low)
        if low < end and successors[low].label < query.high:
            high = _first_from(successors, low + 1, end, query.high)
            before = successors[low - 1].sum if low > first else np.float32(0)
            total += weight * (successors[high - 1].sum - before)
            kept = kept or state
        if kept:
            weight *= math.exp(-histories[state].backoff)
        else:
            backoff += histories[state].backoff
        state = np.int64(histories[state].shorter)
    return kept, backoff, -math.log(max(total + weight * query.unigrams, _LEAST))


@inner_kernel
def _first_from(successors: Records, low: _Int, high: _Int, label: int) -> _Int:
    """The first of the arcs from ``low`` up to ``high`` whose label is not below this one."""
    while low < high:
        middle = (low + high) >> 1
        below = successors[np.uint64(middle)].label < label
        low, high = (middle + 1 if below else low), (high if below else middle)
    return low
