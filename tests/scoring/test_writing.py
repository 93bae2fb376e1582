"""Ways of writing, the normalisers that remove them, and scripts without spaces."""

import json
from pathlib import Path

import numpy as np
import pytest

import babblebench
from babblebench import InputError, compare, score
from babblebench.scoring.normalisers import digits, english
from babblebench.steps.score.score import score as score_files
from babblebench.support.scripts import characters, sentences_as_words
from babblebench.support.trust import NO_CODE

pytestmark = pytest.mark.usefixtures("in_scratch")

# A reference, the same words in another way of writing, the cause, and the errors that it makes.
WAYS = [
    ("שלום עולם", "\u202bשלום עולם\u202c", "invisible characters", 2),
    ("ein beispiel", "ein bei\u00adspiel", "invisible characters", 1),
    ("میخواهم", "می\u200cخواهم", "invisible characters", 1),
    ("one two", "<|en|><|0.00|>one two<|2.00|>", "model tokens", 2),
    ("one [door slams] two (laughs) %HESITATION", "one two ♪", "model tokens", 4),
    ("hello world", "▁he llo ▁world <sos/eos>", "model tokens", 4),
    ("hello world", "hel@@ lo world", "model tokens", 2),
    ("the first", "the ﬁrst", "compatibility forms", 1),
    ("カメラ", "ｶﾒﾗ", "compatibility forms", 3),
    ("یک ۳", "يك 3", "compatibility forms", 2),
    ("שָׁלוֹם עולם", "שלום עולם", "optional marks", 1),
    ("молоко\u0301 ещё", "молоко еще", "optional marks", 2),
    ("أحمد جمـيل", "احمد جميل", "optional marks", 2),
    ("ज़रूर", "जरूर", "optional marks", 1),
    ("BAKI QIZ", "bakı qız", "case or punctuation", 2),
    ("well known", "well-known", "hyphenation", 2),
]


@pytest.mark.parametrize(("said", "heard", "cause", "errors"), WAYS)
def test_a_way_of_writing_is_named_and_can_be_ignored(said, heard, cause, errors, capsys):
    score({"u": said}, {"u": heard})
    assert f"{cause} cause {errors} of" in capsys.readouterr().err.replace("causes", "cause")

    assert score({"u": said}, {"u": heard}, normaliser="lenient").wer == 0
    assert not capsys.readouterr().err


@pytest.mark.parametrize(
    ("said", "heard", "errors"),
    [
        ("four one five nine", "4 1 5 8", 3),
        ("in nineteen ninety", "in 1990", 2),
        ("ich habe zwölf äpfel", "ich habe 12 äpfel", 1),
        ("我有二十个", "我有20个", 2),
    ],
)
def test_numerals_are_named_in_any_language(said, heard, errors, capsys):
    score({"u": said}, {"u": heard})

    assert f"numerals cause up to {errors} of" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("said", "heard"),
    [("four oh", "for zero"), ("four", "5"), ("4 1", "4 2"), ("AH0", "AH"), ("काम été", "कम ete")],
)
def test_a_real_error_is_not_excused(said, heard, capsys):
    assert score({"u": said}, {"u": heard}).wer
    assert not capsys.readouterr().err


def test_a_tag_that_normalising_makes_a_word_of_is_still_named(capsys):
    assert score({"u": "one (laughs)"}, {"u": "One."}, normalise=True).wer == 50
    assert "tags and model tokens cause 1" in capsys.readouterr().err


def test_a_turkish_hallucination_leaves_english_capitals_alone():
    said, heard = {"a": "FIVE SIX", "b": "NINE"}, {"a": "five six", "b": "altyazı ılık ığ"}

    assert score(said, heard, normalise=True).words.errors == 3


def test_compare_says_whether_a_verdict_hangs_on_writing(capsys):
    def pair(perfect, flawed, **options):
        said, *systems = (dict.fromkeys(range(12), text) for text in ("four one", perfect, flawed))
        return compare(said, dict(zip("ab", systems, strict=True)), **options).better[0]

    assert pair("4, 1.", "four nine") == "b"
    assert "a against b would be better, not worse" in capsys.readouterr().err
    assert pair("Four one", "five nine") == "a"
    assert "No verdict hangs" in capsys.readouterr().err
    assert pair("4, 1.", "four nine", normaliser="digits") == "a"


@pytest.mark.parametrize(
    "text",
    ["415", "4, 1, 5.", "4-1-5", "$4.15", "Four one five", "four fifteen", "四一五", "٤١٥"],
)
def test_digit_strings_agree(text):
    assert digits(text) == "4 1 5"


def test_digits_keep_their_zeros_and_other_words():
    assert digits("oh zero double seven, for one hundred and two") == "0 0 7 7 for 1 0 2"


def test_english_is_openais_and_not_the_librarys_variant():
    heard = english("Mr. Grey's colour, um, cost twenty-one dollars: the cause, kinda.")

    assert heard.split() == "mister gray is color cost $21 the cause kinda".split()


def test_a_normaliser_reaches_the_wordings_of_an_alternation():
    Path("ref").write_text("twenty one { colour / hue } (u1)\n")
    Path("hyp").write_text("21 color (u1)\n")

    assert score_files(Path("ref"), Path("hyp"), normaliser="english").words == (2, 0, 0, 0)


def test_a_users_function_works_on_both_sides_unless_code_is_refused(monkeypatch):
    Path("mine.py").write_text("def tidy(text):\n    return text[::-1].lower()\n")
    texts = {"u": "One two"}, {"u": "one TWO"}

    assert score(*texts, normaliser="mine.py:tidy").wer == 0
    assert score(*texts, normaliser=str.upper).wer == 0
    monkeypatch.setenv(NO_CODE, "1")
    with pytest.raises(InputError, match="--no-code"):
        score(*texts, normaliser="mine.py:tidy")


@pytest.mark.parametrize(
    ("said", "heard", "length", "errors"),
    [
        ("我 用 iPhone 拍照", "我用iPad拍照", 5, 1),
        ("コーヒー を 飲む", "コーヒーを飲む", 7, 0),
        ("ฉัน กิน ข้าว", "ฉันกินขาว", 10, 1),
        ("학교에 갑니다", "학교 에갑니다", 6, 0),
    ],
)
def test_the_character_error_rate_ignores_spacing(said, heard, length, errors, capsys):
    found = score({"u": said}, {"u": heard})

    assert (found.characters.length, found.characters.errors) == (length, errors)
    assert found.letters.length == len(said)
    assert "where spaces are put" in capsys.readouterr().err


def test_text_with_spaces_has_no_character_error_rate():
    said = {"u": "l·l été"}

    assert score(said, said).cer is None
    with pytest.raises(InputError, match="--letters"):
        compare(said, {"a": said, "b": said}, characters=True)


def test_characters_decide_where_letters_prefer_the_same_spacing(cli):
    for name, text in {"r": "駅 まで 行く", "a": "駅まで行く", "b": "駅 まで 生く"}.items():
        Path(name).write_text("".join(f"u{n} {text}\n" for n in range(12)), encoding="utf-8")
    (pair,) = json.loads(cli("compare", "r", "a", "b", "--characters", "--json").stdout)

    assert (pair["better"], pair["cer_a"], pair["cer_b"]) == ("a", 0, 20)
    assert "a verdict hangs" in cli("compare", "r", "a", "b", "--letters").stderr


@pytest.mark.parametrize(
    "text", ["今日 は 天気 が いい です", "วันนี้ อากาศ ดี มาก", "我们 明天 去 公园", "ខ្ញុំ ស្រលាញ់ អ្នក"]
)
def test_a_sentence_is_not_taken_for_a_word(text):
    assert "no spaces" in sentences_as_words([text.replace(" ", "")])
    assert not sentences_as_words(text.split())
    assert not sentences_as_words(characters([text]))


SAID = {"u": "one"}
TWO = {"a": SAID, "b": SAID}


@pytest.mark.parametrize(
    ("call", "arguments", "options", "cause"),
    [
        ("score", ({"u": ""}, SAID), {}, "no words"),
        ("score", ({}, {}), {}, "no words"),
        ("score", ({"u": "[noise]"}, SAID), {"normaliser": "english"}, "no words"),
        ("score", (SAID, {"u": {"text": "one"}}), {}, "Give text"),
        ("score", (SAID, SAID), {"normalise": "english"}, "normaliser="),
        ("score", (SAID, SAID), {"normaliser": 3}, "a name or a function"),
        ("score", (SAID, SAID), {"normaliser": "englsh"}, "Did you mean 'english'"),
        ("score", (SAID, SAID), {"normaliser": str.split}, "returns a list"),
        ("score", (SAID, SAID), {"normaliser": "digits", "normalise": True}, "only one"),
        ("compare", ({"u": ""}, TWO), {}, "no words"),
        ("compare", (SAID, TWO), {"speakers": ["x"]}, "speakers: give a mapping"),
        ("compare", (SAID, TWO), {"margin": "0.1"}, "margin: give"),
        ("compare", (SAID, TWO), {"seed": 1.5}, "seed: give"),
        ("extract", (np.zeros(800), 8000), {"prior": 3}, "prior: give"),
        ("mix", (np.ones(800), 8000, "babble", 5), {"babble_from": 3}, "babble_from: give"),
        ("load", (None,), {}, "folder: give"),
        ("run", ({"seed": 1},), {}, "recipe: give"),
    ],
)
def test_a_wrong_argument_is_an_input_error(call, arguments, options, cause):
    with pytest.raises(InputError, match=cause):
        getattr(babblebench, call)(*arguments, **options)
