"""The language model applied during the search, against the same model written out plainly."""

import math
from dataclasses import replace
from functools import cache
from itertools import product

import numpy as np
import pytest
from helpers.models import LEXICON, spoken

from babblebench import InputError
from babblebench.decoding.conversion import transition_model
from babblebench.decoding.language import automaton as compiling
from babblebench.decoding.language import folder as language_folder
from babblebench.decoding.language.automaton import END_LABEL, compile_automaton, labelled
from babblebench.decoding.language.automaton_files import map_automaton, save_automaton
from babblebench.decoding.language.building import build_language
from babblebench.decoding.language.kneser_ney import prune, train_kneser_ney
from babblebench.decoding.language.settings import LanguageSettings
from babblebench.decoding.search import graph_decoder
from babblebench.decoding.search.graph import Graph
from babblebench.decoding.search.graph_decoder import GraphDecoder
from babblebench.decoding.search.hclg import compose_hclg, compose_tree, make_lang
from babblebench.decoding.search.lexical_tree import TreeDecoder
from babblebench.decoding.search.lookahead import ANSWER, ANSWERS, QUERY, Lookahead, ask_all
from babblebench.decoding.search.scores import FrameScores, GmmScorer
from babblebench.decoding.settings import SearchSettings
from babblebench.decoding.storage import save_model
from babblebench.decoding.training.settings import TriphoneSettings
from babblebench.decoding.training.triphones import train_triphones
from babblebench.kaldi.arpa import END, START, read_ngrams
from babblebench.kaldi.lexicon import Pronunciation, write_lexicon
from babblebench.kaldi.ngram_model import Ngram, NgramModel, write_arpa
from babblebench.steps.decode import graphs
from babblebench.steps.decode.setup import Grammar, set_up

pytestmark = pytest.mark.xdist_group("decoding")

# With a homophone, a word that begins others, a one-phone word, and an unlikely pronunciation.
WORDS = LEXICON | {
    "abb": [Pronunciation(("a", "b"))],
    "a": [Pronunciation(("a",))],
    "cabba": [Pronunciation(("c", "a", "b", "a")), Pronunciation(("b", "c"), 0.3)],
}
RANDOM = np.random.default_rng(0)
TEXT = [
    [[*WORDS, "unspoken"][i] for i in RANDOM.zipf(1.5, RANDOM.integers(1, 6)) % 7]
    for _ in range(60)
]
EXACT = SearchSettings(beam=1e4, max_active=10**6, lm_weight=30, lattice_beam=30)


@cache
def trained():
    stages = [{"kind": "monophones", "passes": 4}, {"kind": "triphones", "passes": 3}]
    settings = TriphoneSettings(
        stages=stages, pdfs=24, gaussians=30, lda=False, mllt=False, durations=True
    )
    return train_triphones(settings, LEXICON, spoken(60))


def ngram_model(order, pruning=0.0):
    model = train_kneser_ney(TEXT, [*WORDS, "unspoken"], order=order)
    return prune(model, pruning) if pruning else model


def compiled(lm, tmp_path):
    write_arpa(tmp_path / "lm.arpa", lm)
    return compile_automaton(read_ngrams(tmp_path / "lm.arpa"), WORDS)


def tree_decoder(lm, tmp_path, settings=EXACT, *, whole_words=True):
    model, automaton = trained(), compiled(lm, tmp_path)
    graph = compose_tree(model, WORDS, automaton.vocabulary, whole_words=whole_words)
    return TreeDecoder(graph, automaton, transition_model(model), settings, model.durations)


def utterances(count):
    scorer = GmmScorer(trained().gmms)
    return [scorer.scores(example.features) for example in spoken(count, 2)]


def without_backing_off(lm):
    """Every n-gram is listed, so that a static graph has no cheaper way round by a back-off arc."""
    orders = [{(START,): Ngram(-99, -99)}] + [{} for _ in lm.orders[1:]]
    for size, level in enumerate(orders):
        for history in product([START, *WORDS], repeat=size):
            for word in [*WORDS, END] if START not in history[1:] else ():
                level[*history, word] = Ngram(lm.log10_probability(history, word), -99)
    return NgramModel(orders)


@pytest.mark.parametrize(("order", "pruning"), [(1, 0), (2, 0), (3, 0), (3, 0.01), (5, 0.003)])
def test_the_arrays_give_each_word_the_models_probability(tmp_path, monkeypatch, order, pruning):
    monkeypatch.setattr(compiling, "_CHUNK", 5)
    lm = ngram_model(order, pruning)
    automaton = compiled(lm, tmp_path)
    names = [END, *(word for word, _ in labelled(automaton.vocabulary, WORDS))]
    queries = np.array([(label, 0, 0, 0) for label in [0, *range(len(names))]], QUERY)
    lookahead = Lookahead(*automaton[:2], queries, np.zeros(ANSWERS, ANSWER))
    for seed in range(60):
        labels = np.random.default_rng(seed).integers(1, len(names), 5).tolist()
        if seed % 2:
            labels = [names.index(word) for word in TEXT[seed] if word in WORDS]
        state, history = np.array([automaton.start], np.uint32), (START,)
        for label in [*labels, END_LABEL]:
            state, (cost,), _ = ask_all(lookahead, state, np.array([label + 1], np.uint32))

            assert cost == pytest.approx(
                -math.log(10) * lm.log10_probability(history, names[label]), abs=1e-4
            )
            history = (*history, names[label])


@pytest.mark.parametrize(("pruning", "whole_words"), [(0, True), (0.01, True), (0, False)])
def test_the_tree_finds_the_path_that_a_static_graph_does(tmp_path, pruning, whole_words):
    model, lm = trained(), ngram_model(3, pruning)
    lexicon = model.in_own_phones(WORDS, whole_words=whole_words)
    lang = make_lang(model, lexicon, without_backing_off(lm))
    graph = Graph(compose_hclg(model, lang), lang.words)
    settings = EXACT.model_copy(update={"duration_weight": 0, "insertion_penalty": 0.5})
    static = GraphDecoder(graph, transition_model(model), settings)
    tree = tree_decoder(lm, tmp_path, settings, whole_words=whole_words)
    for scores in utterances(15):
        assert tree.hypotheses(scores, [settings]) == static.hypotheses(scores, [settings])
        pdfs = static.transitions.pdfs()
        assert pdfs[tree.alignment(scores)].tolist() == pdfs[static.alignment(scores)].tolist()


def test_weighing_a_lattice_again_equals_searching_again(tmp_path, monkeypatch):
    monkeypatch.setattr(graph_decoder, "LINKS_BETWEEN_PRUNINGS", 1 << 10)
    own = EXACT.model_copy(update={"duration_weight": 0})
    other = own.model_copy(update={"lm_weight": 150.0, "insertion_penalty": -1.0})
    first, second = (tree_decoder(ngram_model(3), tmp_path, each) for each in (own, other))
    changed = 0
    for scores in utterances(15):
        before, after = first.hypotheses(scores, [own, other])
        assert [after] == second.hypotheses(scores, [other])
        changed += before != after
    assert changed


def test_durations_decide_where_the_frames_do_not(tmp_path):
    silent = FrameScores.given(np.zeros((60, trained().gmms.num_pdfs)))

    def longest_stay(weight):
        settings = EXACT.model_copy(update={"duration_weight": weight})
        decoder = tree_decoder(ngram_model(2), tmp_path, settings)
        pdfs = decoder.transitions.pdfs()[decoder.alignment(silent)]
        spoken_pdfs = pdfs[trained().durations.shapes[pdfs] > 0]
        return np.bincount(spoken_pdfs, minlength=1).max()

    assert longest_stay(0) != longest_stay(1000)


def test_a_frame_with_more_paths_than_there_was_room_for_is_searched_again(tmp_path, monkeypatch):
    (scores,), lm = utterances(1), ngram_model(5)
    expected = tree_decoder(lm, tmp_path).alignment(scores)
    monkeypatch.setattr(graph_decoder, "LINKS_BETWEEN_PRUNINGS", 4)
    monkeypatch.setattr(graph_decoder, "_LINKS_AN_ARC", 0.01)

    assert tree_decoder(lm, tmp_path).alignment(scores).tolist() == expected.tolist()


@pytest.mark.parametrize("frames", [0, 1])
def test_too_few_frames_for_a_word_give_no_error(tmp_path, frames):
    decoder = tree_decoder(ngram_model(3), tmp_path)
    scores = FrameScores.given(np.zeros((frames, trained().gmms.num_pdfs)))

    assert len(decoder.alignment(scores)) == frames
    assert len(decoder.hypotheses(scores, [EXACT])[0]) <= frames


def test_an_ngram_whose_history_is_not_listed_is_left_out_with_a_warning(tmp_path, capsys):
    lm = ngram_model(3)
    whole = compiled(lm, tmp_path)
    lm.orders[2]["a", "nowhere", "ab"] = Ngram(-0.1)

    assert compiled(lm, tmp_path).successors.tolist() == whole.successors.tolist()
    assert "1 n-grams are left out" in capsys.readouterr().err


@pytest.mark.parametrize("name", ["histories.npy", "successors.npy", "ngrams.json"])
def test_damaged_arrays_are_refused_or_safe_to_search(tmp_path, name):
    save_automaton(tmp_path / "ngrams", automaton := compiled(ngram_model(3), tmp_path))
    path, random, refused = tmp_path / "ngrams" / name, np.random.default_rng(0), 0
    whole = path.read_bytes()
    for _ in range(200):
        at = random.integers(len(whole))
        path.write_bytes(whole[:at] + random.bytes(2) + whole[at + 2 :] * random.integers(2))
        try:
            histories, successors, start, _ = map_automaton(path.parent, "tune")
        except InputError:
            refused += 1
            continue
        assert max(start, *successors["target"], *histories["shorter"][:-1]) < len(histories) - 1
        assert histories["first"].max() == len(automaton.successors)
    assert refused


@pytest.fixture
def folders(tmp_path, monkeypatch):
    """A model, and a language that counts as large."""
    for module in (language_folder, graphs):
        monkeypatch.setattr(module, "MAX_STATIC_NGRAMS", 10)
    for name in ("model", "language", "tuned"):
        (tmp_path / name).mkdir()
    save_model(replace(trained(), search=EXACT), tmp_path / "model")
    write_lexicon(tmp_path / "lexicon", WORDS)
    language = build_language(TEXT, LanguageSettings(lexicon=tmp_path / "lexicon"))
    language_folder.save_language(tmp_path / "language", language)
    language_folder.compile_language(tmp_path / "language")
    return tmp_path


def words_of(setup):
    features = [example.features for example in spoken(8, 2)]
    return list(setup.recogniser().recognise(features, [setup.settings]))


def test_a_large_language_is_mapped_and_a_tuned_folder_outlives_it(folders):
    model, language = folders / "model", Grammar(language=folders / "language")
    setup = set_up(model, language)
    setup.save(folders / "tuned")
    expected = words_of(setup)

    assert isinstance(setup.automaton.successors, np.memmap)
    assert set_up(model, language, ["graph=static"]).automaton is None
    assert set_up(model, Grammar(lm=folders / "language/lm.arpa")).automaton
    (folders / "language").rename(folders / "gone")
    assert words_of(set_up(model, Grammar(tuned=folders / "tuned"))) == expected
    with pytest.raises(InputError, match="Set `graph` when you tune"):
        set_up(model, Grammar(tuned=folders / "tuned"), ["graph=static"])


def test_arrays_are_not_used_once_the_language_has_been_edited(folders):
    write_arpa(folders / "language/lm.arpa", train_kneser_ney([["ba"] * 9], ["ba"], order=2))
    setup = set_up(folders / "model", Grammar(language=folders / "language"), ["graph=tree"])

    assert {word for (words,) in words_of(setup) for word in words} == {"ba"}
