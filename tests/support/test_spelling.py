import pytest
from hypothesis import given
from hypothesis import strategies as st

from babblebench.support.spelling import folded_words, is_turkic, plain_words, spelling_variants


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ('"One, TWO." - three!', "one two three"),
        ("It\u2019s an X-ray, 'e.g.' 3.14 or 5%", "it's an x-ray eg 3.14 or 5%"),
        ("well\u2014no...yes", "well no yes"),
        ("<UNK> [Noise] (aside)", "<unk> [noise] aside"),
        ("¿Qué? STRASSE Straße İki", "qué strasse straße iki"),
        ("ΟΔΟΣ, λόγος. Երևան", "οδος λόγος երևան"),
        ("Col·legi Işık EU:ssa", "col·legi ışık eu:ssa"),
        ('צה"ל ג׳ירפה, བཀྲ་ཤིས།', 'צה"ל ג׳ירפה བཀྲ་ཤིས'),
        ("Un po' d'acqua, 's avonds", "un po' d'acqua 's avonds"),
        ("'Go on,' he said, ‘to the dogs’.", "go on he said to the dogs"),
        ("ár nAthair, g‘oya", "ár n-athair g'oya"),
        ("one,two ሰላም፡ዓለም", "one two ሰላም ዓለም"),
        ("نعم، 你好。 हिंदी।", "نعم 你好 हिंदी"),
    ],
)
def test_plain_words(text, plain):
    assert plain_words(text.split()) == tuple(plain.split())


@given(st.text("aA1.,'-<>/ ß\u2014", max_size=12))
def test_plain_words_stay_as_they_are(text):
    plain = plain_words(text.split())

    assert plain_words(plain) == plain


def test_folding_is_for_comparing_and_joins_what_capitals_cannot_tell_apart():
    assert folded_words(["Straße", "dogs'", "ΟΔΟΣ"]) == folded_words(["STRASSE", "dogs", "οδος"])


def test_a_capital_i_loses_its_dot_in_turkish_text_only():
    english = "I think this city is İstanbul, with its five big bridges in sight".split()

    assert not is_turkic(english)
    assert is_turkic("KIRK İKİ BİR ALTI".split())
    assert plain_words(["KIRK", "İKİ"], turkic=True) == ("kırk", "iki")


def test_variants_are_grouped_and_other_words_are_not():
    words = "One one one. two it's its . ,".split()

    assert spelling_variants(words) == [["One", "one", "one."]]
