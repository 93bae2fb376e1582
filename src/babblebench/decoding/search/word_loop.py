"""Exact Viterbi search over a free loop of whole-word models."""

import math
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from babblebench.decoding.hmms import UNKNOWN_WORD, Hmms
from babblebench.decoding.recognisers import Words
from babblebench.decoding.search.scores import FrameScorer
from babblebench.decoding.settings import SearchSettings
from babblebench.decoding.tree import NO_PHONE
from babblebench.simd.kernels import kernel
from babblebench.support.arrays import Float32, Float64, Int32

# Junctions emit nothing. They come first among the states, in an order that their arcs follow.
_START, _WORD_END, _PAUSE_END, _WORD_START, _END = range(5)
_JUNCTIONS = 5
_NONE = -1


class _Network(NamedTuple):
    """Log probabilities of arcs. Most are loops or steps to the next state, which vectorise."""

    stay: Float64
    step: Float64
    """Into each state from the one before it."""
    arcs: Int32
    """The others (source, target, word that ends): those into junctions first, by target."""
    weights: Float64
    junction_arcs: int


class WordLoop:
    """Recognises ``[edge] (word [pause])+ [edge]`` without pruning, or just one word."""

    adapts = False

    def __init__(self, model: Hmms, scorer: FrameScorer, settings: SearchSettings) -> None:
        self._scorer = scorer
        self._words = [word for word in sorted(model.lexicon) if word != UNKNOWN_WORD]
        self._network, self._pdfs = _build_network(model, self._words, settings.one_word)

    @property
    def input_dimension(self) -> int:
        return self._scorer.input_dimension

    @property
    def vocabulary(self) -> Collection[str]:
        return self._words

    def recognise(
        self, utterances: Sequence[Float32], weights: Sequence[SearchSettings]
    ) -> Iterator[list[Words]]:
        penalties = [float(each.lm_weight * each.insertion_penalty) for each in weights]
        rising = sorted(set(penalties))
        for features in utterances:
            heard = self._at_each(self._scorer.scores(features).of_pdfs(self._pdfs), rising)
            yield [heard[penalty] for penalty in penalties]

    def _at_each(self, scores: Float32, penalties: list[float]) -> dict[float, Words]:
        """A path's score is linear in the penalty, so the best at two is the best between them."""
        heard = {at: self._best_words(scores, at) for at in {penalties[0], penalties[-1]}}
        spans = [penalties]
        while spans:
            span = spans.pop()
            if heard[span[0]] == heard[span[-1]]:
                heard |= dict.fromkeys(span, heard[span[0]])
            elif len(span) > 2:
                middle = len(span) // 2
                heard[span[middle]] = self._best_words(scores, span[middle])
                spans += [span[: middle + 1], span[middle:]]
        return heard

    def _best_words(self, scores: Float32, penalty: float) -> Words:
        ends, words = np.empty((len(scores), 2), np.int32), []
        frame = _viterbi(self._network, scores, penalty, ends)
        while frame != _NONE:
            word, frame = ends[frame].tolist()
            words.append(self._words[word])
        return tuple(reversed(words))


def _build_network(model: Hmms, words: list[str], one_word: bool) -> tuple[_Network, Int32]:
    edge, pause, silent = model.silence
    pdfs: list[int] = []
    arcs = [
        (_START, _WORD_START, _NONE, 1 - silent),
        (_WORD_END, _PAUSE_END, _NONE, 1 - silent),
        *([] if one_word else [(_PAUSE_END, _WORD_START, _NONE, 1.0)]),
        (_PAUSE_END, _END, _NONE, 1 - silent),
    ]

    def add_hmm(phone: int, source: int, target: int, probability: float, word: int) -> None:
        first, (size, inner) = _JUNCTIONS + len(pdfs), model.topologies[phone]
        pdfs.extend(model.tree.pdfs(NO_PHONE, phone, NO_PHONE, np.arange(size)))
        arcs.append((source, first, _NONE, probability))
        arcs.extend((first + s, first + t, _NONE, p) for s, t, p in inner if t < size)
        arcs.extend((first + s, target, word, p) for s, t, p in inner if t == size)

    add_hmm(edge, _START, _WORD_START, silent, _NONE)
    add_hmm(pause, _WORD_END, _PAUSE_END, silent, _NONE)
    add_hmm(edge, _PAUSE_END, _END, silent, _NONE)
    for number, word in enumerate(words):
        for phones, probability in model.lexicon[word]:
            add_hmm(model.phone_ids[phones[0]], _WORD_START, _WORD_END, probability, number)

    regular = np.full((2, _JUNCTIONS + len(pdfs)), -np.inf)
    others, weights = [], []
    for source, target, ended, probability in sorted(arcs, key=lambda arc: arc[1]):
        if source >= _JUNCTIONS and target - source in (0, 1):
            regular[target - source, target] = math.log(probability)
        else:
            others.append((source, target, ended))
            weights.append(math.log(probability))
    into_junctions = sum(target < _JUNCTIONS for _, target, _ in others)
    network = _Network(
        regular[0], regular[1], np.array(others, np.int32), np.array(weights), into_junctions
    )
    return network, np.array(pdfs, np.int32)


@kernel
def _viterbi(network: _Network, scores: Float32, penalty: float, ends: Int32) -> int:
    """The frame at which the best path's last word ends, or _NONE if no path reaches _END.

    Each state remembers that frame for its own path, and ``ends[frame]`` is filled with the best
    word to end there and the frame at which the one before it ended.
    """
    stay, step, arcs, weights, junction_arcs = network
    size = len(stay)
    old, new = np.empty(size), np.empty(size)
    old_end, new_end = np.empty(size, np.int64), np.empty(size, np.int64)
    for state in range(size):
        old[state], old_end[state] = -np.inf, _NONE
    old[_START] = 0
    for frame in range(len(scores) + 1):
        for arc in range(junction_arcs):
            source, target, word = arcs[arc, 0], arcs[arc, 1], arcs[arc, 2]
            score = old[source] + weights[arc] - (0.0 if word == _NONE else penalty)
            if score > old[target]:
                old[target], old_end[target] = score, old_end[source]
                if word != _NONE:
                    ends[frame - 1, 0], ends[frame - 1, 1] = word, old_end[source]
                    old_end[target] = frame - 1
        if frame == len(scores):
            break
        new[_START] = -np.inf
        for before in range(size - 1):
            state = before + 1
            stayed, stepped = old[state] + stay[state], old[before] + step[state]
            here, there = old_end[state], old_end[before]
            new[state] = stepped if stepped > stayed else stayed
            new_end[state] = there if stepped > stayed else here
        for arc in range(junction_arcs, len(arcs)):
            source, target = arcs[arc, 0], arcs[arc, 1]
            if old[source] + weights[arc] > new[target]:
                new[target], new_end[target] = old[source] + weights[arc], old_end[source]
        for emitter in range(size - _JUNCTIONS):
            new[_JUNCTIONS + emitter] += scores[frame, emitter]
        old, new, old_end, new_end = new, old, new_end, old_end
    return old_end[_END] if old[_END] > -np.inf else _NONE
