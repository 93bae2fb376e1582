import pytest
from hypothesis import given
from hypothesis import strategies as st

from babblebench.support.spelling import plain_words, spelling_variants


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ('"One, TWO." - three!', "one two three"),
        ("It\u2019s an X-ray, 'e.g.' 3.14 or 5%", "it's an x-ray eg 3.14 or 5%"),
        ("well\u2014no...yes", "well no yes"),
        ("<UNK> [Noise] (aside)", "<unk> [noise] aside"),
        ("¿Qué? STRASSE Straße İki", "qué strasse strasse iki"),
        ("نعم، 你好。 हिंदी।", "نعم 你好 हिंदी"),
    ],
)
def test_plain_words(text, plain):
    assert plain_words(text.split()) == tuple(plain.split())


@given(st.text("aA1.,'-<>/ ß\u2014", max_size=12))
def test_plain_words_stay_as_they_are(text):
    plain = plain_words(text.split())

    assert plain_words(plain) == plain


def test_variants_are_grouped_and_other_words_are_not():
    words = "One one one. two it's its . ,".split()

    assert spelling_variants(words) == [["One", "one", "one."]]
