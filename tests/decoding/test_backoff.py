"""A back-off weight may be above 1, as Katz's often is. Every form of a model must keep it."""

import math

import numpy as np
import pytest

from babblebench.decoding.language.automaton import compile_automaton
from babblebench.decoding.search.lookahead import (
    ANSWER,
    ANSWERS,
    NO_LABEL,
    QUERY,
    Lookahead,
    ask_all,
)
from babblebench.decoding.search.transducers import BACKOFF, grammar_fst
from babblebench.kaldi.arpa import END, START, read_ngrams
from babblebench.kaldi.lexicon import Pronunciation
from babblebench.kaldi.ngram_model import read_arpa, write_arpa

# Nothing is listed after `c` or `a b`, so a graph has no state for them.
ARPA = r"""\data\
ngram 1=5
ngram 2=3
ngram 3=1

\1-grams:
-99 <s> 0.01
-1.0 </s>
-1.1 a 0.02
-1.2 b -0.04
-1.3 c 0.08

\2-grams:
-0.5 <s> a 0.16
-0.6 a b 0.32
-0.7 b a

\3-grams:
-0.3 <s> a b

\end\
"""
LOG10 = {
    "": 0.01 - 1.0,
    "a": -0.5 + (0.16 + 0.02 - 1.0),
    "c c": (0.01 - 1.3) + (0.08 - 1.3) + (0.08 - 1.0),
    "a b": -0.5 - 0.3 + (0.32 - 0.04 - 1.0),
    "a b a c": -0.5 - 0.3 + (0.32 - 0.7) + (0.02 - 1.3) + (0.08 - 1.0),
}
LABELS = {END: 0, "a": 1, "b": 2, "c": 3}


@pytest.fixture
def arpa(tmp_path):
    (path := tmp_path / "lm.arpa").write_text(ARPA)
    return path


def by_dictionaries(arpa, words):
    model, words = read_arpa(arpa), (START, *words, END)
    return sum(model.log10_probability(words[:n], words[n]) for n in range(1, len(words)))


def after_rewriting(arpa, words):
    write_arpa(arpa, read_arpa(arpa))
    return by_dictionaries(arpa, words)


def by_automaton(arpa, words, *, looks_ahead=False):
    automaton = compile_automaton(read_ngrams(arpa), {w: [Pronunciation((w,))] for w in "abc"})
    queries = [(0, 0, 0, 0)]
    for label in map(LABELS.get, (*words, END)):
        # Once only one word is left to come, the search backs off before it has been said.
        queries += [(NO_LABEL, label, label + 1, 0.1)] * looks_ahead + [(label, 0, 0, 0)]
    lookahead = Lookahead(*automaton[:2], np.array(queries, QUERY), np.zeros(ANSWERS, ANSWER))
    state, total = np.array([automaton.start], np.uint32), 0.0
    for query in range(1, len(queries)):
        state, (cost,), _ = ask_all(lookahead, state, np.array([query], np.uint32))
        total += cost
    return -total / math.log(10)


def looking_ahead(arpa, words):
    return by_automaton(arpa, words, looks_ahead=True)


def by_grammar(arpa, words):
    """It backs off only where it must, as the ARPA format means it."""
    ids = {"a": 1, "b": 2, "c": 3, BACKOFF: 4}
    fst, waiting = grammar_fst(read_arpa(arpa), ids), [ids[word] for word in words]
    state, total = fst.start, 0.0
    while waiting or math.isinf(fst.finals[state]):
        arcs = {arc["input"]: arc for arc in fst.arcs[fst.sources() == state]}
        arc = arcs[waiting.pop(0) if waiting and waiting[0] in arcs else ids[BACKOFF]]
        state, total = arc["target"], total + arc["cost"]
    return -(total + fst.finals[state]) / math.log(10)


@pytest.mark.parametrize("sentence", LOG10)
@pytest.mark.parametrize(
    "form", [by_dictionaries, after_rewriting, by_automaton, looking_ahead, by_grammar]
)
def test_a_positive_backoff_raises_a_sentences_probability(arpa, form, sentence):
    assert form(arpa, sentence.split()) == pytest.approx(LOG10[sentence], abs=1e-5)
