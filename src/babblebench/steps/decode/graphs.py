"""From a language folder or an ARPA file to the graph that a model searches."""

from pathlib import Path
from typing import NamedTuple

from babblebench.decoding.hmms import Hmms
from babblebench.decoding.language.automaton import Automaton, compile_automaton
from babblebench.decoding.language.folder import (
    ARPA,
    MAX_STATIC_NGRAMS,
    describe_language,
    is_large,
    load_automaton,
    unit_lexicon_file,
)
from babblebench.decoding.language.settings import Units
from babblebench.decoding.search.graph import Graph
from babblebench.decoding.search.hclg import compose_hclg, compose_tree, make_lang
from babblebench.kaldi.arpa import MAX_NGRAMS, read_ngrams
from babblebench.kaldi.lexicon import Lexicon, read_lexicon
from babblebench.kaldi.ngram_model import MAX_LISTED, NgramModel, as_dictionaries, read_arpa


class GraphSource(NamedTuple):
    model: Hmms
    units: Units
    lexicon: Lexicon
    arpa: Path
    language: Path | None = None

    def listed(self) -> tuple[Units, Lexicon, NgramModel]:
        """What a static graph is made from."""
        lexicon = self.model.in_own_phones(self.lexicon, whole_words=self.units == "words")
        return self.units, lexicon, read_arpa(self.arpa)

    def build(self, kind: str) -> tuple[Graph, Automaton | None]:
        """A static graph, or a lexical tree with its language model."""
        model, units, lexicon, path, language = self
        whole_words = units == "words"
        if language and (kind == "tree" or (kind == "auto" and is_large(path))):
            automaton = load_automaton(language, lexicon)
        else:  # Read just once, since it may be a pipe.
            arpa = read_ngrams(path, MAX_LISTED if kind == "static" else MAX_NGRAMS)
            size = sum(len(ngrams.words) for ngrams in arpa.orders)
            if kind == "static" or (kind == "auto" and size <= MAX_STATIC_NGRAMS):
                marked = model.in_own_phones(lexicon, whole_words=whole_words)
                lang = make_lang(model, marked, as_dictionaries(arpa))
                return Graph(compose_hclg(model, lang), lang.words), None
            automaton = compile_automaton(arpa, lexicon)
        tree = compose_tree(model, lexicon, automaton.vocabulary, whole_words=whole_words)
        return tree, automaton


def graph_source(model: Hmms, language: Path | None, lm: Path | None) -> GraphSource | None:
    """An ARPA file on its own is pronounced by the model's lexicon."""
    if language:
        units, lexicon = describe_language(language)[0], read_lexicon(unit_lexicon_file(language))
        return GraphSource(model, units, lexicon, language / ARPA, language)
    return GraphSource(model, "words", model.lexicon, lm) if lm else None
