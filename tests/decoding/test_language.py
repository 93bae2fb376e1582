import gzip
import math

import numpy as np
import pytest

from babblebench import InputError
from babblebench.decoding.language.building import build_language
from babblebench.decoding.language.kneser_ney import prune, train_kneser_ney
from babblebench.decoding.language.lexicons import cmudict_lexicon, spelling_lexicon
from babblebench.decoding.language.morphs import join_morphs, segment_words
from babblebench.decoding.language.settings import LanguageSettings
from babblebench.kaldi.ngram_model import read_arpa, write_arpa

WORDS = list("abcdefgh")
RANDOM = np.random.default_rng(0)
TEXT = [[WORDS[i] for i in RANDOM.zipf(1.6, RANDOM.integers(1, 9)) % 7] for _ in range(300)]


@pytest.mark.parametrize("threshold", [0, 1e-4, 1e-2])
def test_every_history_has_probabilities_that_sum_to_one_even_when_pruned(threshold):
    whole = train_kneser_ney(TEXT, WORDS, order=3)
    model = prune(whole, threshold) if threshold else whole

    assert (len(model.orders[2]) < len(whole.orders[2])) == bool(threshold)
    for history in [(), ("<s>",), ("h", "h"), *((a, b) for a in ["<s>", *WORDS] for b in WORDS)]:
        assert sum(
            10 ** model.log10_probability(history, w) for w in [*WORDS, "</s>"]
        ) == pytest.approx(1)


def test_a_word_that_follows_only_one_other_is_unlikely_elsewhere():
    text = [["san", "francisco"]] * 20 + [[word, "glasses"] for word in WORDS]
    model = train_kneser_ney(text, ["san", "francisco", "glasses", "new", *WORDS], order=2)

    assert model.log10_probability(("new",), "glasses") > model.log10_probability(
        ("new",), "francisco"
    )


def test_arpa_files_round_trip_gzipped_too(tmp_path):
    model = train_kneser_ney(TEXT, WORDS, order=3)
    write_arpa(tmp_path / "lm", model)
    (tmp_path / "lm.gz").write_bytes(gzip.compress((tmp_path / "lm").read_bytes()))
    again = read_arpa(tmp_path / "lm.gz")

    for ours, theirs in zip(model.orders, again.orders, strict=True):
        np.testing.assert_allclose([ours[key] for key in ours], [theirs[key] for key in ours], 1e-6)


def test_an4s_model_is_read_past_its_preamble(an4):
    model = read_arpa(an4 / "lm.arpa")

    assert math.isclose(10 ** model.log10_probability((), "ONE"), 1 / 106, rel_tol=0.02)


def test_pronunciations_from_cmudict_and_from_spelling():
    assert [way.phones for way in cmudict_lexicon(["The", "xqzt"])["The"]] == [
        ("DH", "AH"),
        ("DH", "IY"),
    ]
    assert spelling_lexicon(["Yö-ä", "<unk>"]).keys() == {"Yö-ä"}
    assert spelling_lexicon(["Yö-ä"])["Yö-ä"][0].phones == ("y", "ö", "ä")


def test_morphs_are_found_and_joined_back():
    stems, endings = "talo auto koulu kirja kissa pallo".split(), ["", "ssa", "sta", "lla", "kin"]
    words = [stem + ending for stem in stems for ending in endings]
    morphs = segment_words(words, corpus_weight=1, seed=0)

    assert morphs["koulussa"] == ("koulu@@", "ssa")
    assert join_morphs(morph for word in words for morph in morphs[word]) == tuple(words)


def test_missing_words_are_listed_with_their_counts(capsys):
    language = build_language([["one", "xqzt", "xqzt"]], LanguageSettings(units="phones"))

    assert "xqzt (2)" in capsys.readouterr().err
    assert language.lm.vocabulary == ["AH", "N", "W"]
    with pytest.raises(InputError, match="no word of the transcripts"):
        build_language([["xqzt"]], LanguageSettings())


@pytest.mark.parametrize("units", ["words", "phones", "morphs"])
def test_the_settings_for_the_lexicon_give_the_same_lexicon_whatever_the_order(tmp_path, units):
    (tmp_path / "more").write_text("beige vision\n")
    settings = LanguageSettings(units=units, text=[tmp_path / "more"], pruning=1e-6)
    transcripts = [["one", "two"]]

    assert settings.for_lexicon() == settings.model_copy(update={"order": 2}).for_lexicon()
    assert (
        build_language(transcripts, settings.for_lexicon()).lexicon
        == build_language(transcripts, settings).lexicon
    )


def test_a_lexicon_file_depends_on_no_text(tmp_path):
    settings = LanguageSettings(lexicon=tmp_path / "lexicon", text=[tmp_path / "more"])

    assert settings.for_lexicon().files() == [tmp_path / "lexicon"]
