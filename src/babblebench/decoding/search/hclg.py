"""Composing HCLG with kaldifst, in the order of Kaldi's mkgraph.sh."""

import tempfile
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import kaldifst

from babblebench.decoding.conversion import transition_model
from babblebench.decoding.hmms import UNKNOWN_WORD, Hmms
from babblebench.decoding.language.automaton import labelled
from babblebench.decoding.search.graph import Graph
from babblebench.decoding.search.transducers import (
    BACKOFF,
    grammar_fst,
    hmm_fst,
    lexicon_fst,
    with_self_loops,
)
from babblebench.errors import InputError, some
from babblebench.kaldi.arpa import END, NEVER, START
from babblebench.kaldi.fst import Fst, read_fst, write_fst
from babblebench.kaldi.lexicon import EPSILON, Lexicon
from babblebench.kaldi.ngram_model import Ngram, NgramModel, Words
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


def make_lang(model: Hmms, lexicon: Lexicon, lm: NgramModel) -> Lang:
    spoken = _pronounceable(model, lexicon, lm.vocabulary)
    words = dict(enumerate([EPSILON, *spoken, BACKOFF]))
    ids = {word: number for number, word in words.items()}
    return Lang(words, lexicon_fst(model, spoken, ids), grammar_fst(lm, ids))


def word_loop(lexicon: Lexicon, *, one_word: bool = False) -> NgramModel:
    """Any word may follow any other, or with ``one_word`` stand alone, at no cost."""
    if not one_word:
        return NgramModel([{(word,): Ngram(0.0) for word in (*lexicon, END)}])
    pairs = (pair for word in lexicon for pair in ((START, word), (word, END)))
    never: dict[Words, Ngram] = {(word,): Ngram(NEVER, NEVER) for word in (*lexicon, START, END)}
    return NgramModel([never, dict.fromkeys(pairs, Ngram(0.0))])


def compose_tree(
    model: Hmms, lexicon: Lexicon, vocabulary: list[str], *, whole_words: bool
) -> Graph:
    """HCL: a loop of the pronunciations, which writes each one's label as soon as it is certain."""
    _pronounceable(model, model.in_own_phones(lexicon, whole_words=whole_words), vocabulary)
    pairs = dict(enumerate(labelled(vocabulary, lexicon), 1))
    by_label = {str(label): [way] for label, (_, way) in pairs.items()}
    phones, spoken = set(model.phones[1:]), {}
    for label, ways in model.in_own_phones(by_label, whole_words=whole_words).items():
        if known := [way for way in ways if phones.issuperset(way.phones)]:
            spoken[label] = known
    ids = {label: int(label) for label in spoken} | {BACKOFF: len(pairs) + 1}
    lang = Lang({}, lexicon_fst(model, spoken, ids), grammar_fst(word_loop(spoken), ids))
    # Summing the words' costs towards the root would count them: the lookahead does that.
    fst = compose_hclg(model, lang, sums_costs=False)
    return Graph(fst, {label: word for label, (word, _) in pairs.items()})


def disambiguation_symbols(model: Hmms, lang: Lang) -> range:
    return range(len(model.phones), int(lang.lexicon.arcs["input"].max()) + 1)


def compose_hclg(model: Hmms, lang: Lang, *, sums_costs: bool = True) -> Fst:
    """Transition-ids in, words out. The costs are the language's; transitions cost nothing yet."""
    transitions = transition_model(model)
    lg = _optimised_composition(_to_kaldifst(lang.lexicon), _to_kaldifst(lang.grammar), sums_costs)
    kaldifst.minimize_encoded(lg)
    width, centre = (3, 1) if model.tree.uses_context else (1, 0)
    marks = list(disambiguation_symbols(model, lang))
    clg, windows = kaldifst.compose_context(marks, width, centre, lg)
    if not any(window and window[len(window) // 2] > 0 for window in windows):
        raise InputError("The language model gives no sentence of known words a probability.")
    hclg = _optimised_composition(
        _to_kaldifst(hmm_fst(model, transitions, windows)), clg, sums_costs
    )
    del lg, clg
    kaldifst.minimize_encoded(hclg)
    graph = _from_kaldifst(hclg)
    arcs = graph.arcs.copy()
    arcs["input"][arcs["input"] >= len(transitions.log_probabilities)] = 0
    return with_self_loops(replace(graph, arcs=arcs), transitions).as_const()


def _pronounceable(model: Hmms, lexicon: Lexicon, vocabulary: list[str]) -> Lexicon:
    """The language model's words, as far as the acoustic model's phones can say them."""
    phones = set(model.phones[1:])
    words = [word for word in vocabulary if word.lower() != UNKNOWN_WORD]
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


def _optimised_composition(left: Any, right: Any, sums_costs: bool) -> Any:
    kaldifst.arcsort(left, "olabel")
    kaldifst.arcsort(right, "ilabel")
    composed = kaldifst.StdVectorFst(kaldifst.compose(left, right))
    kaldifst.determinize_star(composed, use_log=sums_costs)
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
