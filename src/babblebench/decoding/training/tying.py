"""Tying triphone states with a decision tree whose questions are clustered from the data."""

import heapq
from collections.abc import Collection, Iterable, Iterator
from itertools import combinations, count
from typing import NamedTuple

import numpy as np

from babblebench.decoding.training.alignment import Alignment
from babblebench.decoding.training.statistics import Moments, add_by_class
from babblebench.decoding.tree import CENTRE, LEFT, NO_PHONE, RIGHT, Tree
from babblebench.support.arrays import Bools, Float32, Float64, Int64, Ints

MIN_LEAF_FRAMES = 50
_STATE = 3
"""The column of a context that follows its three phones."""


class ContextStatistics(NamedTuple):
    contexts: Int64
    """(seen, 4): left phone, phone, right phone, state."""
    rows: Float64
    """(seen, 1 + 2 x dimensions): the count, the sums and the sums of squares, which add up."""

    def moments(self, tree: Tree, num_pdfs: int) -> Moments:
        totals = _summed(self.rows, tree.pdfs(*self.contexts.T), num_pdfs)
        sums, squares = np.split(totals[:, 1:], 2, axis=1)
        return Moments(totals[:, 0], sums, squares)


def context_statistics(
    aligned: Iterable[tuple[Float32, Alignment]], shape: tuple[int, int], silences: Collection[int]
) -> ContextStatistics:
    """``shape`` is (phones, states). Silence sounds the same beside any phone."""
    sizes = (shape[0],) * 3 + (shape[1],)
    keys, rows = np.empty(0, np.int64), None
    for frames, alignment in aligned:
        left, phone, right, state = alignment.contexts()
        left, right = np.where(np.isin(phone, list(silences)), NO_PHONE, [left, right])
        seen, classes = np.unique(
            np.ravel_multi_index((left, phone, right, state), sizes), return_inverse=True
        )
        moments = Moments.zeros(len(seen), frames.shape[1])
        add_by_class(moments, frames, np.repeat(classes.astype(np.int32), alignment.lengths))
        new = np.column_stack(moments)
        merged = np.union1d(keys, seen)
        grown = np.zeros((len(merged), new.shape[1]))
        grown[merged.searchsorted(keys)] = 0 if rows is None else rows
        grown[merged.searchsorted(seen)] += new
        keys, rows = merged, grown
    assert rows is not None, "a corpus is never empty"
    return ContextStatistics(np.column_stack(np.unravel_index(keys, sizes)), rows)


def log_likelihoods(rows: Float64, floor: Float64) -> Float64:
    """Of each row's frames under their own Gaussian, less what all partitions have in common."""
    counts, dimension = np.maximum(rows[..., :1], 1e-10), len(floor)
    means, squares = rows[..., 1 : 1 + dimension] / counts, rows[..., 1 + dimension :] / counts
    scores: Float64 = np.log(np.maximum(squares - means**2, floor)).sum(axis=-1)
    return -0.5 * rows[..., 0] * scores


def cluster_questions(
    statistics: ContextStatistics, bases: Ints, silence: int, floor: Float64
) -> Bools:
    """Sets of phones that sound alike in their first state, in their second, and so on.

    ``bases`` gives each phone the first of its word positions, which are clustered as one. Each
    set of positions is a question too.
    """
    phones, states = statistics.contexts[:, [CENTRE, _STATE]].T
    found = []
    for state in np.unique(states):
        rows = _summed(statistics.rows[states == state], bases[phones[states == state]], len(bases))
        found += [members[bases] for members in _merges(rows, floor)]
    positions, marked = np.arange(len(bases)) - bases, np.bincount(bases)[bases] > 1
    for size in (1, 2):
        found += [marked & np.isin(positions, c) for c in combinations(np.unique(positions), size)]
    questions = np.array(found)
    questions[:, NO_PHONE] = questions[:, silence]
    return np.unique(questions, axis=0)


def _merges(rows: Float64, floor: Float64) -> Iterator[Bools]:
    """Each phone that was heard, then each cluster as the two most alike are merged."""
    heard = rows[:, 0] > 0
    members, rows = np.eye(len(rows), dtype=bool)[heard], rows[heard]
    yield from members.copy()
    own = log_likelihoods(rows, floor)
    losses = own[:, None] + own - np.array([log_likelihoods(row + rows, floor) for row in rows])
    np.fill_diagonal(losses, np.inf)
    alive = np.ones(len(rows), bool)
    for _ in range(len(rows) - 2):
        kept, gone = np.unravel_index(losses.argmin(), losses.shape)
        rows[kept] += rows[gone]
        members[kept] |= members[gone]
        own[kept], alive[gone] = log_likelihoods(rows[kept], floor), False
        fresh = own[kept] + own - log_likelihoods(rows[kept] + rows, floor)
        losses[kept] = losses[:, kept] = np.where(alive, fresh, np.inf)
        losses[gone] = losses[:, gone] = losses[kept, kept] = np.inf
        yield members[kept].copy()


class _Leaf(NamedTuple):
    loss: float
    """Minus the gain of its best split, so that the best comes first off a heap."""
    number: int
    position: int
    question: int
    members: Ints
    link: Ints
    """A view of the one entry of the tree that leads here."""


def grow_tree(
    statistics: ContextStatistics,
    questions: Bools,
    bases: Ints,
    states_by_phone: list[int],
    leaves: int,
    floor: Float64,
) -> Tree:
    """From a root for each state of each base phone, always make the split that gains most."""
    contexts, rows = statistics
    numbers, answers = count(), questions.astype(np.float64)

    def leaf(members: Ints, link: Ints) -> _Leaf:
        gains = np.full((3, len(questions)), -np.inf)
        total = rows[members].sum(axis=0)
        for position in (LEFT, CENTRE, RIGHT) if total[0] >= 2 * MIN_LEAF_FRAMES else ():
            phones = contexts[members, position]
            yes = answers[:, phones] @ rows[members]
            fed = np.minimum(yes[:, 0], total[0] - yes[:, 0]) >= MIN_LEAF_FRAMES
            halves = log_likelihoods(np.stack([yes[fed], total - yes[fed]]), floor)
            gains[position, fed] = halves.sum(axis=0) - log_likelihoods(total, floor)
        position, question = divmod(int(gains.argmax()), len(questions))
        return _Leaf(-gains.max(), next(numbers), position, question, members, link)

    roots = np.full((len(states_by_phone), max(states_by_phone)), -1, np.int32)
    nodes, made = np.empty((leaves, 4), np.int32), 0
    centres = bases[contexts[:, CENTRE]]
    heap = [
        leaf(np.flatnonzero((centres == p) & (contexts[:, _STATE] == s)), roots[p, s:])
        for p in np.unique(bases)
        for s in range(states_by_phone[p])
    ]
    heapq.heapify(heap)
    while len(heap) < leaves and heap[0].loss < 0:
        _, _, position, question, members, link = heapq.heappop(heap)
        link[0], nodes[made, :2] = made, (position, question)
        yes = questions[question, contexts[members, position]]
        heapq.heappush(heap, leaf(members[yes], nodes[made, 2:]))
        heapq.heappush(heap, leaf(members[~yes], nodes[made, 3:]))
        made += 1
    for pdf, each in enumerate(sorted(heap, key=lambda each: each.number)):
        each.link[0] = ~pdf
    return Tree(roots[bases], nodes[:made].copy(), questions)


def _summed(rows: Float64, groups: Ints, size: int) -> Float64:
    return np.column_stack([np.bincount(groups, column, size) for column in rows.T])
