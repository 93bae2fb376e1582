"""ARPA files as toolkits and people write them."""

import gzip
import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from babblebench import InputError
from babblebench.decoding.language.building import build_language
from babblebench.decoding.language.settings import LanguageSettings
from babblebench.kaldi import arpa
from babblebench.kaldi.ngram_model import Ngram, read_arpa

MODEL = """\\data\\
ngram 1=4
ngram 2=2

\\1-grams:
-99\t<s>\t-0.3
-0.6\t</s>
-0.5\tone\t-0.2
-0.7\työ

\\2-grams:
-0.2\t<s> one
-1e-1\tone yö

\\end\\
"""
EXPECTED = [
    {("<s>",): (-99, -0.3), ("</s>",): (-0.6, 0), ("one",): (-0.5, -0.2), ("yö",): (-0.7, 0)},
    {("<s>", "one"): (-0.2, 0), ("one", "yö"): (-0.1, 0)},
]
SAVED_AS = {
    "plain": MODEL.encode(),
    "gzip": gzip.compress(MODEL.encode()),
    "windows": MODEL.replace("\n", "\r\n").encode("utf-8-sig"),
    "utf-16": MODEL.encode("utf-16"),
    "decomposed": unicodedata.normalize("NFD", MODEL).encode(),
    "no-break separators": MODEL.replace("\t", "\xa0").replace(" ", "\xa0").encode(),
    "no-break line ends": MODEL.replace("\n", "\xa0\n").encode(),
    "one stray no-break space": MODEL.replace("<s> one", "<s> one\xa0").encode(),
    "indented": MODEL.replace("\n", " \n  ").encode(),
    "irstlm": ("iARPA\n\n" + MODEL.replace("=", "=   ").replace("-99", "-inf")).encode(),
    "no last line end": MODEL.strip().encode(),
}
WORDS = st.text("ab1.-\\\xa0\u2009\u3000", max_size=3).map("w{}w".format)
LOGARITHMS = st.floats(-98, 0)


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    return tmp_path_factory.mktemp("arpa") / "lm.arpa"


@pytest.fixture(autouse=True, scope="module")
def _small_blocks():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(arpa, "_BLOCK_LINES", 3)
        yield


@pytest.mark.parametrize("way", SAVED_AS)
def test_however_it_was_saved_a_model_is_the_same(file, way):
    file.write_bytes(SAVED_AS[way])

    assert read_arpa(file).orders == EXPECTED


@given(
    st.dictionaries(st.tuples(WORDS), st.tuples(LOGARITHMS, LOGARITHMS | st.just(0.0))),
    st.dictionaries(st.tuples(WORDS, WORDS), st.tuples(LOGARITHMS, st.just(0.0))),
    st.text(" \t", min_size=1, max_size=3),
    st.sampled_from(["\n", "\n\n", " \r\n"]),
)
def test_words_are_split_at_ascii_blanks_alone(file, unigrams, bigrams, blank, end):
    needed = [(word,) for words in [*bigrams, ["</s>"]] for word in words]
    orders = [unigrams | dict.fromkeys(needed, (-1.0, 0.0)), bigrams]
    lines = ["\\data\\", *(f"ngram {n}={len(level)}" for n, level in enumerate(orders, 1))]
    for order, level in enumerate(orders, 1):
        lines.append(f"\\{order}-grams:")
        for words, (probability, backoff) in level.items():
            lines.append(blank.join([repr(probability), *words, repr(backoff) if backoff else ""]))
    file.write_bytes(end.join([*lines, "\\end\\"]).encode())

    assert [[*level.items()] for level in read_arpa(file).orders] == [
        [(words, Ngram(*values)) for words, values in level.items()] for level in orders
    ]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("-0.7\työ", "-0.7\tone", ":9: 'one' is listed twice"),
        ("-0.7", "-0,7", ":9: '-0,7' is not a logarithm"),
        ("-0.7", "nan", ":9: 'nan' is not a logarithm"),
        ("-0.7", "0.7", ":9: the log probability 0.7 is above zero"),
        ("one yö", "one", ":13: expected a log probability, 2 word"),
        ("1=4", "1=3", ":9: the header promises only 3"),
        ("2=2", "2=3", ":11: the header promises 3 2-grams, but 2 follow"),
        ("ngram 2=2\n", "", ":10: expected `.end.`"),
        ("\\end\\", "", "truncated"),
        (MODEL, "", "it is an empty file"),
        (MODEL, "<!DOCTYPE html><html>", "it is a web page"),
        ("</s>", "two", "no unigram </s>"),
        ("2=2", "2=99999999", ":3: over the limit of order 16 or 20,000,000"),
    ],
)
def test_a_fault_is_named_with_its_line(file, old, new, message):
    file.write_text(MODEL.replace(old, new), encoding="utf-8")

    with pytest.raises(InputError, match=message):
        read_arpa(file)


def test_arrays_have_a_higher_limit_than_dictionaries(file):
    file.write_text(MODEL.replace("2=2", "2=999999999"), encoding="utf-8")

    with pytest.raises(InputError, match="200,000,000 n-grams"):
        arpa.read_ngrams(file)


@pytest.mark.parametrize("start", ["", MODEL[: MODEL.index("-99")]])
def test_an_endless_file_is_refused_without_being_read(monkeypatch, file, start):
    def endless(path, **_options):
        yield from enumerate(start.splitlines(), 1)
        yield from ((number, f"-1 word{number}") for number in range(6, 200_000))
        raise AssertionError("it was read on and on")

    monkeypatch.setattr(arpa, "read_lines", endless)
    with pytest.raises(InputError, match=r"promises only|not an ARPA"):
        arpa.read_ngrams(file)


def test_a_word_with_a_no_break_space_is_not_spelt_into_a_lexicon(file):
    file.write_text(MODEL.replace("yö", "10\xa0000"), encoding="utf-8")
    language = build_language([["one"]], LanguageSettings(lm=file, lexicon="spelling"))

    assert language.lm.vocabulary == ["10\xa0000", "one"]
    assert list(language.lexicon) == ["one"]


@pytest.mark.parametrize(
    ("likelier", "rarer"),
    [
        ("caf\xe9", "cafe\u0301"),
        ("cafe\u0301", "caf\xe9"),
        ("\u212b", "\xc5"),
        ("\ud55c", "\u1112\u1161\u11ab"),
    ],
)
def test_a_word_in_two_unicode_forms_is_one_with_the_probability_of_both(file, likelier, rarer):
    unigrams = f"-99 <s> -0.3\n-2 {rarer} -0.4\n-0.6 </s>\n-1 {likelier} -0.2\n"
    bigrams = f"-1 <s> {rarer}\n-1 <s> {likelier}\n-0.1 {rarer} </s>\n-0.5 {likelier} </s>\n"
    head = "\\data\\\nngram 1=4\nngram 2=4\n\\1-grams:\n"
    file.write_text(f"{head}{unigrams}\\2-grams:\n{bigrams}\\end\\\n", encoding="utf-8")
    word = unicodedata.normalize("NFC", likelier)
    first, second = read_arpa(file).orders

    assert arpa.read_vocabulary(file) == [word]
    assert first[word,] == pytest.approx((-0.9586073, -0.2))
    assert second == {
        ("<s>", word): pytest.approx((-0.69897, 0)),
        (word, "</s>"): pytest.approx((-0.5, 0)),
    }
