"""Searching a lexical tree, to which the language model is applied on the way."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from babblebench.decoding.hmms import Durations
from babblebench.decoding.language.automaton import END_LABEL, Automaton
from babblebench.decoding.search.beam import NO_TOKEN, TREE_TOKEN
from babblebench.decoding.search.graph import SEARCH_ARC, Graph
from babblebench.decoding.search.graph_decoder import GraphDecoder
from babblebench.decoding.search.lookahead import (
    ANSWER,
    ANSWERS,
    NO_LABEL,
    QUERY,
    Lookahead,
    Records,
    ask_all,
)
from babblebench.decoding.settings import SearchSettings
from babblebench.kaldi.fst import Fst
from babblebench.kaldi.model import TransitionModel
from babblebench.simd.kernels import exact_kernel
from babblebench.support.arrays import Bools, Float32, Int32, Int64

_TREE_ARC = np.dtype([*SEARCH_ARC.descr, ("query", "u4")])
_AT_START, _AT_END = 1, 2
"""Queries that no arc asks."""
_BUCKETS = 1 << 14


class TreeDecoder(GraphDecoder):
    """The graph is a loop of pronunciations, and writes the automaton's labels."""

    _token = TREE_TOKEN

    def __init__(
        self,
        graph: Graph,
        automaton: Automaton,
        transitions: TransitionModel,
        settings: SearchSettings,
        durations: Durations | None = None,
        *,
        joins_morphs: bool = False,
    ) -> None:
        super().__init__(graph, transitions, settings, durations, joins_morphs=joins_morphs)
        self._start = automaton.start
        self._arrays = _read_only(automaton.histories), _read_only(automaton.successors)
        unigrams = automaton.successors["cost"][: automaton.num_labels]
        self._queries, asked = _queries(graph.fst, unigrams)
        arcs = np.empty(len(asked), _TREE_ARC)
        for name in SEARCH_ARC.names or ():
            arcs[name] = self._packed.arcs[name]
        arcs["query"] = asked[self._origins]
        self._packed = self._packed._replace(arcs=arcs)

    def _lookahead(self) -> Lookahead:
        if not hasattr(self._local, "answers"):
            self._local.answers = np.zeros(ANSWERS, ANSWER)
        return Lookahead(*self._arrays, self._queries, self._local.answers)

    def _slots(self) -> int:
        return _BUCKETS

    def _first_token(self) -> tuple[float, ...]:
        (history,), _, (ahead,) = self._ask([self._start], [_AT_START])
        return (*super()._first_token(), history, ahead, NO_TOKEN)

    def _sentence_end_costs(self, tokens: Records) -> Float32:
        return self._costs(tokens, np.full(len(tokens), _AT_END))

    def _ngram_costs(self, tokens: Records, links: Records) -> Float32:
        queries = self._packed.arcs["query"][links["arc"]]
        asking = np.flatnonzero(queries)
        costs = np.zeros(len(links), np.float32)
        costs[asking] = self._costs(tokens[links["source"][asking]], queries[asking])
        return costs

    def _costs(self, tokens: Records, queries: NDArray[np.integer]) -> Float32:
        _, paid, ahead = self._ask(tokens["history"], queries)
        costs: Float32 = paid + ahead - tokens["ahead"]
        return costs

    def _ask(
        self, histories: ArrayLike, queries: ArrayLike
    ) -> tuple[NDArray[np.uint32], Float32, Float32]:
        askers, asked = np.array(histories, np.uint32), np.array(queries, np.uint32)
        return ask_all(self._lookahead(), askers, asked)


def _queries(fst: Fst, unigram_costs: Float32) -> tuple[Records, Int64]:
    """The different queries, and which of them each arc asks."""
    low, high = _next_labels(fst.offsets, fst.arcs.copy(), np.isfinite(fst.finals))
    ranges, range_of = np.unique(low.astype(np.int64) << 32 | high, return_inverse=True)
    labels, targets = fst.arcs["output"], range_of[fst.arcs["target"]]
    asking = np.flatnonzero((labels != 0) | (range_of[fst.sources()] != targets))
    pairs, pair_of = _in_order_met(targets[asking] << 32 | labels[asking])
    asked = np.zeros(len(labels), np.int64)
    asked[asking] = _AT_END + 1 + pair_of

    queries = np.zeros(_AT_END + 1 + len(pairs), QUERY)
    queries[_AT_START] = NO_LABEL, low[fst.start], high[fst.start], 0
    queries[_AT_END] = END_LABEL, 0, 0, 0
    of_arcs, written = queries[_AT_END + 1 :], pairs & 0xFFFFFFFF
    of_arcs["label"] = np.where(written, written, NO_LABEL)
    of_arcs["low"], of_arcs["high"] = np.divmod(ranges[pairs >> 32], 1 << 32)
    sums = np.append(0, np.exp(-unigram_costs, dtype=np.float64).cumsum())
    queries["unigrams"] = sums[queries["high"]] - sums[queries["low"]]
    return queries, asked


def _in_order_met(values: Int64) -> tuple[Int64, Int64]:
    """The different values, and which of them each is."""
    different, firsts, which = np.unique(values, return_index=True, return_inverse=True)
    order = np.argsort(firsts)
    return different[order], np.argsort(order)[which]


@exact_kernel
def _next_labels(offsets: Int64, arcs: Records, final: Bools) -> tuple[Int32, Int32]:
    """For each state, the bounds low <= k < high of the next label that a path from it writes."""
    low, high = np.empty(len(final), np.int32), np.empty(len(final), np.int32)
    for state in range(len(final)):
        low[state], high[state] = (END_LABEL, END_LABEL + 1) if final[state] else (2**31 - 1, 0)
    changed = True
    while changed:
        changed = False
        for state in range(len(final) - 1, -1, -1):
            for index in range(offsets[state], offsets[state + 1]):
                label, target = arcs[index].output, arcs[index].target
                first, end = (label, label + 1) if label else (low[target], high[target])
                if first < low[state] or end > high[state]:
                    low[state], high[state] = min(first, low[state]), max(end, high[state])
                    changed = True
    for state in range(len(final)):
        low[state] = min(low[state], high[state])
    return low, high


def _read_only(array: Records) -> Records:
    """Mapped or not, one type for the kernels."""
    view = np.asarray(array).view()
    view.flags.writeable = False
    return view
