"""An n-gram model as the flat arrays that a search reads, and maps into memory.

A state is a history. Its arcs are the pronunciations of the words listed after it. Pronunciations
are numbered in the order of their phones, so those below a node of the lexical tree are one run of
a state's arcs, and the run's probability is the difference of two running sums.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from babblebench.decoding.hmms import UNKNOWN_WORD
from babblebench.kaldi.arpa import END, START, Arpa, Ngrams
from babblebench.kaldi.lexicon import Lexicon, Pronunciation
from babblebench.support.arrays import Float32, Int32, Int64
from babblebench.support.messages import progress, warn

HISTORY = np.dtype([("first", "<u4"), ("shorter", "<u4"), ("backoff", "<f4")])
"""Where its arcs begin; the history that it backs off to, and at what cost."""
SUCCESSOR = np.dtype([("label", "<u4"), ("target", "<u4"), ("cost", "<f4"), ("sum", "<f4")])
"""Costs are -ln p. ``sum`` is the probability of the history's arcs up to and with this one."""
END_LABEL = 0

_CHUNK = 1 << 20


class Automaton(NamedTuple):
    histories: NDArray[np.void]
    """The first is the empty one, whose arc k has label k. The last only ends the arcs."""
    successors: NDArray[np.void]
    start: int
    vocabulary: list[str]
    """The model's words, whether they have a pronunciation or not."""

    @property
    def num_labels(self) -> int:
        return int(self.histories["first"][1])


def labelled(vocabulary: list[str], lexicon: Lexicon) -> list[tuple[str, Pronunciation]]:
    """The word and pronunciation of each label, from label 1 on."""
    words = (word for word in vocabulary if word.lower() != UNKNOWN_WORD)
    pairs = ((word, way) for word in words for way in lexicon.get(word, ()))
    return sorted(pairs, key=lambda pair: (pair[1].phones, pair[0]))


def compile_automaton(arpa: Arpa, lexicon: Lexicon) -> Automaton:
    """Empties ``arpa.orders`` as it goes, since both together may not fit in memory."""
    unigrams = arpa.words[: len(arpa.orders[0].words)]
    ids = {word: number for number, word in enumerate(unigrams)}
    vocabulary = sorted(ids.keys() - {START, END})
    word_of_label = np.array([ids[END], *(ids[w] for w, _ in labelled(vocabulary, lexicon))])
    trie, orphans = _Trie(len(arpa.words)), 0
    while arpa.orders:
        orphans += trie.add(arpa.orders.pop(0), is_history=bool(arpa.orders))
    if orphans:
        warn(f"{orphans:,} n-grams are left out, as in Kaldi: their first words are not listed.")

    labels = np.argsort(word_of_label, kind="stable")
    ways = np.bincount(word_of_label, minlength=trie.width)
    first_way = ways.cumsum() - ways
    histories = np.zeros(len(trie.backoffs) + 1, HISTORY)
    chunks, made = list(trie.chunks()), 0
    total = sum(int(ways[trie.keys[rows] % trie.width].sum()) for rows in chunks)
    successors = np.empty(total, SUCCESSOR)
    for rows in progress(chunks, "compiling the language model"):
        sources, words = np.divmod(trie.keys[rows], trie.width)
        row = np.repeat(np.arange(len(words)), counts := ways[words])
        label = labels[(first_way[words] - (counts.cumsum() - counts))[row] + np.arange(len(row))]
        order = np.argsort(sources[row] << 32 | label, kind="stable")
        row, arcs = row[order], successors[made : made + len(row)]
        arcs["label"], arcs["target"] = label[order], trie.targets[rows][row]
        arcs["cost"] = trie.costs[rows][row]
        owners, firsts, sizes = np.unique(sources[row], return_index=True, return_counts=True)
        sums = np.append(0, np.exp(-arcs["cost"], dtype=np.float64).cumsum())
        arcs["sum"] = sums[1:] - np.repeat(sums[firsts], sizes)
        histories["first"][owners + 1] = sizes
        made += len(row)
    histories["first"] = histories["first"].cumsum()
    histories["shorter"][:-1], histories["backoff"][:-1] = trie.shorter, trie.backoffs
    start = int(trie.targets[ids[START]]) if START in ids else 0
    return Automaton(histories, successors, start, vocabulary)


class _Trie:
    """Node 0 is the empty history, and node n + 1 the n-gram in row n. Rows go by their keys."""

    def __init__(self, width: int) -> None:
        self.width = width
        self.keys: Int64 = np.empty(0, np.int64)
        """The node of an n-gram's history times ``width``, plus its last word."""
        self.costs: Float32 = np.empty(0, np.float32)
        self.targets: Int32 = np.empty(0, np.int32)
        """The history that follows an n-gram: itself, or in the top order its longest tail."""
        self.shorter: Int32 = np.zeros(1, np.int32)
        self.backoffs: Float32 = np.zeros(1, np.float32)
        """These two go by node, and end where the top order begins."""

    def add(self, ngrams: Ngrams, *, is_history: bool) -> int:
        """Add the next order. Returns how many n-grams had no history to hang from."""
        keys = np.empty(len(ngrams.words), np.int64)
        for at in range(0, len(keys), _CHUNK):
            *history, last = ngrams.words[at : at + _CHUNK].T
            nodes = np.zeros(len(last), np.int64)
            for words in history:
                nodes = self._children(nodes, words)
            keys[at : at + _CHUNK] = nodes * self.width + last
        orphans = int(np.count_nonzero(keys < 0))
        order = np.argsort(keys)[orphans:]
        keys = keys[order]
        tails = np.empty(len(keys), np.int32)
        for at in range(0, len(keys), _CHUNK):
            tails[at : at + _CHUNK] = self._tails(*np.divmod(keys[at : at + _CHUNK], self.width))
        targets = tails
        if is_history:
            targets = np.arange(len(keys), dtype=np.int32) + np.int32(len(self.keys) + 1)
            self.shorter = np.append(self.shorter, tails)
            self.backoffs = np.append(self.backoffs, _costs(ngrams.backoffs)[order])
        self.costs = np.append(self.costs, _costs(ngrams.probabilities)[order])
        del ngrams, order
        self.keys, self.targets = np.append(self.keys, keys), np.append(self.targets, targets)
        return orphans

    def chunks(self) -> Iterator[slice]:
        """The rows in parts that split no history."""
        starts = np.searchsorted(self.keys, self.keys[::_CHUNK] // self.width * self.width)
        bounds = [*np.unique(starts).tolist(), len(self.keys)]
        return map(slice, bounds, bounds[1:])

    def _children(self, nodes: Int64, words: NDArray[np.integer]) -> Int64:
        """Each node's child by each word. -1 stands for none, in and out."""
        wanted = nodes * self.width + words
        rows = np.searchsorted(self.keys, wanted)
        return np.where(self.keys.take(rows, mode="clip") == wanted, rows + 1, -1)

    def _tails(self, histories: Int64, words: Int64) -> Int64:
        """The longest listed n-gram that each ends in, other than itself."""
        tails, waiting = np.zeros(len(words), np.int64), np.flatnonzero(histories)
        while len(waiting):
            histories[waiting] = self.shorter[histories[waiting]]
            found = self._children(histories[waiting], words[waiting])
            tails[waiting] = np.maximum(found, 0)
            waiting = waiting[(found < 0) & (histories[waiting] > 0)]
        return tails


def _costs(log10: NDArray[np.float64]) -> Float32:
    return np.multiply(log10, -math.log(10), out=np.empty(len(log10), np.float32))
