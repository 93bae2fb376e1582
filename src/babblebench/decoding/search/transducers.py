"""The parts of a decoding graph: G (grammar), L (lexicon) and H (HMMs), and its self-loops."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from babblebench.decoding.hmms import Hmms
from babblebench.decoding.tree import NO_PHONE
from babblebench.kaldi.arpa import END, NEVER, START
from babblebench.kaldi.fst import ARC, Fst, FstBuilder
from babblebench.kaldi.lexicon import Lexicon, phones_of
from babblebench.kaldi.model import TiedState, TransitionModel
from babblebench.kaldi.ngram_model import NgramModel, Words
from babblebench.support.arrays import Int32

BACKOFF = "#0"
_MAX_COPIED_ARCS = 4


def grammar_fst(lm: NgramModel, word_ids: Mapping[str, int]) -> Fst:
    """A state for each history. Back-off arcs read #0. Words without an id are left out."""
    known = {*word_ids, START, END}
    ngrams = {
        words: ngram
        for level in lm.orders
        for words, ngram in level.items()
        if known.issuperset(words) and START not in words[1:] and END not in words[:-1]
    }
    fst = FstBuilder()
    states: dict[Words, int] = {(START,): 0}
    for words in ngrams:
        if words[:-1] not in states:
            states[words[:-1]] = fst.state()

    def backoff(history: Words) -> float:
        listed = history in ngrams and len(history) < len(lm.orders)
        return ngrams[history].backoff if listed else 0.0

    def add_arc(source: int, history: Words, reads: int, writes: int, log10: float) -> None:
        while history not in states:  # Nothing follows it, so back off at once.
            log10, history = log10 + backoff(history), history[1:]
        fst.arc(source, states[history], reads, writes, -log10 * math.log(10))

    for words, (log10, _) in ngrams.items():
        if words[-1] == END:
            fst.finals[states[words[:-1]]] = -log10 * math.log(10)
        elif words[-1] != START and log10 > NEVER:
            add_arc(states[words[:-1]], words, word_ids[words[-1]], word_ids[words[-1]], log10)
    for history, state in states.items():
        if history:
            add_arc(state, history[1:], word_ids[BACKOFF], 0, backoff(history))
    return fst.build()


class _Spelling(NamedTuple):
    word: int
    cost: float
    phones: tuple[int, ...]


def lexicon_fst(model: Hmms, lexicon: Lexicon, word_ids: Mapping[str, int]) -> Fst:
    """Phones in, words out, with the model's optional silences.

    The input labels after the last phone are the disambiguation symbols #0, #1 and so on.
    """
    edge, pause, probability = model.silence
    silent, hurried = -math.log(probability), -math.log1p(-probability)
    first_mark = len(model.phones)
    spellings = _disambiguated(model, lexicon, word_ids, first_mark + 2)
    # A word that is spelt with silence must not be taken for an optional one.
    confusable = {model.phones[edge], model.phones[pause]} & set(phones_of(lexicon))
    mark = first_mark + 1 if confusable else 0
    fst = FstBuilder()
    between, before_pause, after_silence = fst.state(), fst.state(), fst.state()
    fst.arc(0, between, 0, 0, hurried)
    fst.arc(0, after_silence, edge, 0, silent)
    fst.arc(before_pause, after_silence, pause, 0)
    fst.arc(after_silence, between, mark, 0)
    fst.arc(between, between, first_mark, word_ids[BACKOFF])
    fst.finals[between] = 0 if edge == pause else hurried
    if edge != pause:
        fst.arc(between, end := fst.state(), edge, 0, silent)
        fst.finals[end] = 0
    for word, cost, phones in spellings:
        source = between
        for phone in phones[:-1]:
            fst.arc(source, source := fst.state(), phone, word, cost)
            word, cost = 0, 0.0
        fst.arc(source, between, phones[-1], word, cost + hurried)
        fst.arc(source, before_pause, phones[-1], word, cost + silent)
    return fst.build()


def _disambiguated(
    model: Hmms, lexicon: Lexicon, word_ids: Mapping[str, int], first_mark: int
) -> list[_Spelling]:
    """A pronunciation that is another's too, or begins one, ends in a mark of its own."""
    plain = [
        _Spelling(word_ids[word], -math.log(p), tuple(model.phone_ids[name] for name in phones))
        for word, ways in lexicon.items()
        for phones, p in ways
    ]
    uses = Counter(s.phones[:end] for s in plain for end in range(1, len(s.phones) + 1))
    marks: Counter[tuple[int, ...]] = Counter()
    spellings = []
    for word, cost, phones in plain:
        mark = (first_mark + marks[phones],) if uses[phones] > 1 else ()
        marks[phones] += 1
        spellings.append(_Spelling(word, cost, phones + mark))
    return spellings


def hmm_fst(model: Hmms, transitions: TransitionModel, windows: Sequence[Sequence[int]]) -> Fst:
    """Transition-ids in, indices of ``windows`` out; without self-loops and without costs.

    A window is a phone, alone or with its neighbours. One number of 0 or less is a disambiguation
    symbol, which gets an input label after the last transition-id.
    """
    starts = accumulate(transitions.transition_counts(), initial=1)
    first_ids = dict(zip(transitions.states, starts, strict=False))
    fst = FstBuilder()
    fst.finals[0] = 0
    triphones = {}
    for label, window in enumerate(windows):
        if len(window) == 1 and window[0] <= 0:
            fst.arc(0, 0, len(transitions.log_probabilities) - window[0], label)
        elif window:
            triphones[label] = window if len(window) == 3 else (NO_PHONE, *window, NO_PHONE)
    left, centre, right = np.array(list(triphones.values())).T[:, :, None]
    pdfs = model.tree.pdfs(left, centre, right, np.arange(model.tree.roots.shape[1])).tolist()
    for (label, (_, phone, _)), row in zip(triphones.items(), pdfs, strict=True):
        hmm = transitions.topology[phone]
        # State 0 has a copy for arcs that return to it; the last state is the way out.
        nodes = [*(fst.state() for _ in hmm[:-1]), 0]
        for state, (_, arcs) in enumerate(hmm[:-1]):
            for label_in, (to, _) in enumerate(
                arcs, first_ids[TiedState(phone, state, row[state])]
            ):
                if to != state:
                    fst.arc(nodes[state], nodes[to], label_in, 0)
                if to != state == 0:
                    fst.arc(0, nodes[to], label_in, label)
    return fst.build()


def with_self_loops(fst: Fst, transitions: TransitionModel) -> Fst:
    """Put each HMM state's self-loop after the arc that leaves the state, as Kaldi reorders them.

    A graph state that is entered from several HMM states gets a copy for each. The copy has the
    same arcs if they are few, and else one empty arc to the original.
    """
    arcs, count = fst.arcs.copy(), len(fst.finals)
    loops = _loop_ids(transitions)[arcs["input"]]
    # A state keeps the loop of the arcs that enter it if they all agree.
    own = np.zeros(count, np.int32)
    own[arcs["target"]] = loops
    own[arcs["target"][own[arcs["target"]] != loops]] = own[fst.start] = 0
    moved = own[arcs["target"]] != loops
    span = len(transitions.log_probabilities)
    keys = arcs["target"][moved].astype(np.int64) * span + loops[moved]
    pairs, copy_of_arc = np.unique(keys, return_inverse=True)
    arcs["target"][moved] = count + copy_of_arc
    originals, copies = pairs // span, count + np.arange(len(pairs))

    degrees = np.diff(fst.offsets)[originals]
    linked = degrees > _MAX_COPIED_ARCS
    degrees[linked] = 0
    shifts = fst.offsets[originals] - (degrees.cumsum() - degrees)
    copied = arcs[np.repeat(shifts, degrees) + np.arange(degrees.sum())]
    links = np.zeros(linked.sum(), ARC)
    links["target"] = originals[linked]

    loop_of_state = np.concatenate([own, pairs % span])
    looping = np.flatnonzero(loop_of_state)
    self_loops = np.zeros(len(looping), ARC)
    self_loops["input"], self_loops["target"] = loop_of_state[looping], looping
    return Fst.from_arcs(
        fst.start,
        np.concatenate([fst.finals, np.where(linked, np.inf, fst.finals[originals])]),
        np.concatenate([looping, fst.sources(), np.repeat(copies, degrees), copies[linked]]),
        np.concatenate([self_loops, arcs, copied, links]),
    )


def _loop_ids(transitions: TransitionModel) -> Int32:
    """For each transition-id, that of its state's self-loop, or 0."""
    loops = [0]
    for phone, state, _ in transitions.states:
        targets = [to for to, _ in transitions.topology[phone][state].transitions]
        loops += [len(loops) + targets.index(state) if state in targets else 0] * len(targets)
    return np.array(loops, np.int32)
