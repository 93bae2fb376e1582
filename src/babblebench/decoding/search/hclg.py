"""Composing HCLG with kaldifst, in the order of Kaldi's mkgraph.sh."""

import tempfile
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import kaldifst

from babblebench.decoding.model import UNKNOWN_WORD, AcousticModel
from babblebench.decoding.search.conversion import transition_model
from babblebench.decoding.search.transducers import (
    BACKOFF,
    grammar_fst,
    hmm_fst,
    lexicon_fst,
    with_self_loops,
)
from babblebench.errors import InputError, some
from babblebench.kaldi.arpa import END, Ngram, NgramModel
from babblebench.kaldi.fst import Fst, read_fst, write_fst
from babblebench.kaldi.lexicon import EPSILON, Lexicon
from babblebench.support.messages import warn


class Lang(NamedTuple):
    """The heart of a Kaldi lang directory."""

    words: dict[int, str]
    lexicon: Fst
    """With disambiguation symbols."""
    grammar: Fst

    def plain_lexicon(self, marks: range) -> Fst:
        """Without the disambiguation symbols, and the loop that passes the first of them on."""
        fst, arcs = self.lexicon, self.lexicon.arcs.copy()
        kept = arcs["input"] != marks.start
        arcs["input"][arcs["input"] >= marks.start] = 0
        return Fst.from_arcs(fst.start, fst.finals, fst.sources()[kept], arcs[kept])


def make_lang(model: AcousticModel, lexicon: Lexicon, lm: NgramModel) -> Lang:
    spoken = _pronounceable(model, lexicon, lm)
    words = dict(enumerate([EPSILON, *spoken, BACKOFF]))
    ids = {word: number for number, word in words.items()}
    return Lang(words, lexicon_fst(model, spoken, ids), grammar_fst(lm, ids))


def word_loop(lexicon: Lexicon) -> NgramModel:
    """Any word may follow any other, at no cost."""
    return NgramModel([{(word,): Ngram(0.0) for word in (*lexicon, END)}])


def disambiguation_symbols(model: AcousticModel, lang: Lang) -> range:
    return range(len(model.phones), int(lang.lexicon.arcs["input"].max()) + 1)


def compose_hclg(model: AcousticModel, lang: Lang) -> Fst:
    """Transition-ids in, words out. The costs are the language's; transitions cost nothing yet."""
    transitions = transition_model(model)
    lg = _optimised_composition(_to_kaldifst(lang.lexicon), _to_kaldifst(lang.grammar))
    kaldifst.minimize_encoded(lg)
    width, centre = (3, 1) if model.tree.uses_context else (1, 0)
    marks = list(disambiguation_symbols(model, lang))
    clg, windows = kaldifst.compose_context(marks, width, centre, lg)
    if not any(window and window[len(window) // 2] > 0 for window in windows):
        raise InputError("The language model gives no sentence of known words a probability.")
    hclg = _optimised_composition(_to_kaldifst(hmm_fst(model, transitions, windows)), clg)
    del lg, clg
    kaldifst.minimize_encoded(hclg)
    graph = _from_kaldifst(hclg)
    arcs = graph.arcs.copy()
    arcs["input"][arcs["input"] >= len(transitions.log_probabilities)] = 0
    return with_self_loops(replace(graph, arcs=arcs), transitions).as_const()


def _pronounceable(model: AcousticModel, lexicon: Lexicon, lm: NgramModel) -> Lexicon:
    """The language model's words, as far as the acoustic model's phones can say them."""
    phones = set(model.phones[1:])
    words = [word for word in lm.vocabulary if word.lower() != UNKNOWN_WORD]
    ways = {w: [way for way in lexicon.get(w, []) if phones.issuperset(way.phones)] for w in words}
    missing = [word for word in words if not ways[word]]
    if len(missing) == len(words):
        raise InputError(
            f"No word of the language model ({some(words)}) has a pronunciation in the model's "
            f"phones ({some(model.phones[1:])}). Check upper and lower case, and train with the "
            "same lexicon."
        )
    if missing:
        warn(
            f"{len(missing)} of the language model's {len(words)} words have no pronunciation in "
            f"the model's phones, so they cannot be recognised: {some(missing)}."
        )
    return {word: ways[word] for word in words if ways[word]}


def _optimised_composition(left: Any, right: Any) -> Any:
    kaldifst.arcsort(left, "olabel")
    kaldifst.arcsort(right, "ilabel")
    composed = kaldifst.StdVectorFst(kaldifst.compose(left, right))
    kaldifst.determinize_star(composed, use_log=True)
    return composed


# kaldifst has no bulk access to arcs, and a call an arc is a hundred times slower than a file.
def _to_kaldifst(fst: Fst) -> Any:
    with tempfile.TemporaryDirectory() as folder:
        write_fst(Path(folder, "fst"), fst)
        return kaldifst.StdVectorFst.read(f"{folder}/fst")


def _from_kaldifst(fst: Any) -> Fst:
    with tempfile.TemporaryDirectory() as folder:
        if not kaldifst.StdConstFst(fst).write(f"{folder}/fst"):
            raise OSError(f"the graph could not be written to {folder}; is that disk full?")
        return read_fst(Path(folder, "fst"))
