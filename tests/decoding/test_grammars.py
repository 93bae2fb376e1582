"""What says which words may be recognised: the release's folders, one word, a corpus's text."""

import os
from pathlib import Path

import pytest
from helpers.models import heard_by, random_frames, spoken, word_model

from babblebench import InputError
from babblebench.corpora import mini_librispeech
from babblebench.corpora.settings import MiniLibrispeechSettings
from babblebench.decoding.conversion import transition_model
from babblebench.decoding.search.decoder import OnePass
from babblebench.decoding.search.graph import Graph
from babblebench.decoding.search.graph_decoder import GraphDecoder
from babblebench.decoding.search.hclg import compose_hclg, make_lang, word_loop
from babblebench.decoding.search.scores import GmmScorer
from babblebench.decoding.settings import SearchSettings
from babblebench.decoding.storage import save_model
from babblebench.kaldi.tables import read_transcripts
from babblebench.kaldi.utterance import Utterance
from babblebench.steps.decode.setup import Grammar, set_up

pytestmark = pytest.mark.xdist_group("decoding")

RELEASED = Path(__file__).parents[1] / "released"
MODEL = RELEASED / "training/triphone"


@pytest.mark.parametrize(
    ("kind", "changes"), [("tuned", []), ("language", []), ("language", ["graph=tree"])]
)
def test_the_releases_folders_give_the_releases_words(kind, changes):
    setup = set_up(MODEL, Grammar(**{kind: RELEASED / "search" / kind}), changes)
    heard = setup.recogniser().recognise([e.features for e in spoken(8, 2)], [setup.settings])

    assert [words for (words,) in heard] == [*read_transcripts(RELEASED / "search/text").values()]


@pytest.mark.parametrize("graph", ["auto", "tree"])
def test_an_arpa_file_may_come_down_a_pipe(graph):
    reading, writing = os.pipe()
    with os.fdopen(reading), os.fdopen(writing, "wb") as stream:
        stream.write((RELEASED / "search/language/lm.arpa").read_bytes())
        stream.close()
        setup = set_up(MODEL, Grammar(lm=Path(f"/dev/fd/{reading}")), [f"graph={graph}"])

    assert {"ab", "ba", "cab"} <= set(setup.graph.words.values())


def test_one_word_is_the_best_single_word_here_and_in_an_exported_graph(tmp_path):
    save_model(model := word_model(), tmp_path)
    utterances = [2 * random_frames(30, seed) for seed in range(10)]
    free, single = (set_up(tmp_path, Grammar(), s).recogniser() for s in ([], ["one_word=true"]))
    lang = make_lang(model, model.lexicon, word_loop(model.lexicon, one_word=True))
    graph = Graph(compose_hclg(model, lang), lang.words)
    decoder = GraphDecoder(graph, transition_model(model), SearchSettings(beam=100, lm_weight=1))
    # A penalty that no second word can earn back leaves the best single one.
    expected = heard_by(free, utterances, insertion_penalty=1000)

    assert max(map(len, heard_by(free, utterances))) > 1
    assert heard_by(single, utterances) == expected
    assert {len(words) for words in expected} == {1} and len(set(expected)) == 2
    assert heard_by(OnePass(GmmScorer(model.gmms), decoder), utterances, lm_weight=1) == expected


@pytest.mark.parametrize("kind", ["tuned", "language"])
def test_one_word_is_refused_beside_a_language_model(kind):
    with pytest.raises(InputError, match="`one_word` is a grammar for whole-word models"):
        set_up(MODEL, Grammar(**{kind: RELEASED / "search" / kind}), ["one_word=true"])


def test_the_large_text_leaves_out_the_corpuss_own_sentences(mirror, monkeypatch, tmp_path):
    text = read_transcripts(mirror / mini_librispeech.TEXT)
    own = Utterance("103-1240-0001", "103", text["103-1240-0001"])
    monkeypatch.setattr(mini_librispeech, "_speakers", lambda subset: ([], "digest"))
    monkeypatch.setattr(mini_librispeech, "_decoded", lambda *_: [own])
    settings = MiniLibrispeechSettings(lm_text="train-clean-100")
    lines = mini_librispeech.prepare(settings, None).files["text.txt"]

    assert len(lines) == 28_537 and " ".join(own.words) not in lines
    assert not mini_librispeech.prepare(MiniLibrispeechSettings(), None).files
    (tmp_path / mini_librispeech.TEXT).write_text("1-1-1 CUT SHORT\n")
    monkeypatch.setenv("BABBLEBENCH_MIRROR", str(tmp_path))
    with pytest.raises(InputError, match="holds 1 utterances of 1 speakers"):
        mini_librispeech.prepare(settings, None)
