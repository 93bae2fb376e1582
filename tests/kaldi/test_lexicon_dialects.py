import pytest
from hypothesis import given
from hypothesis import strategies as st

from babblebench import InputError
from babblebench.kaldi.lexicon import Pronunciation, read_lexicon
from babblebench.kaldi.lexicon_dialects import read_dictionary
from babblebench.kaldi.symbols import read_symbols


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("lexicon") / "words.dict"

    def run(content, reader=read_dictionary):
        path.write_text(content, encoding="utf-8")
        return reader(path)

    return run


DIALECTS = {
    "MFA": "one\t0.5\t0.12\t1.0\t1.0\tw ah n\ntwo\t1.0\t0.3\t1.21\t0.9\tt uw\n",
    "MFA, with words added": "one\t0.5\t0.12\t1\t1\tw ah n\ntwo\tt uw\n",
    "lexiconp_silprob": "one 0.5 0.8 1.2 0.6 w ah n\ntwo 1 0.2 1.00 1.00 t uw\n",
    "decimal commas": "one\t0,5\tw ah n\ntwo\t1\tt uw\n",
    "HTK": "SENT-END [] sil\none [ONE] 0.5 w ah n sp\none [ONE] 0.5 w ah n sil\ntwo t uw sp\n",
    "Sphinx": ";;; x\none 0.5 w ah n # a comment\ntwo(2) 1.0 t uw\n",
    "a heading": "Word\tPronunciation\none\t0.5\tw ah n\ntwo\t1.0\tt uw\n",
    "no-break spaces": "one 0.5 w ah n\ntwo\xa01.0\xa0t\xa0uw\n",
}


@pytest.mark.parametrize("dialect", DIALECTS)
def test_a_dialect_gives_its_words_probabilities_and_phones(read, dialect):
    assert read(DIALECTS[dialect]) == {
        "one": [Pronunciation(("w", "ah", "n"), 0.5)],
        "two": [Pronunciation(("t", "uw"))],
    }


@pytest.mark.parametrize(
    ("content", "word", "phones"),
    [
        ("one one w ah n\n<eps> <eps> sil\n", "one", "w ah n"),
        ("one [number one] w ah n\n", "one", "w ah n"),
        ("one /w ah n/\n", "one", "w ah n"),
        ("\\'em ah m\n", "'em", "ah m"),
        ("y\\303\\266 y 2\n", "yö", "y 2"),
        ("öl 2 l\nja 0.5 j a\nda d a\n", "öl", "2 l"),
        ("öl 1.0 2 6 9 l\n", "öl", "2 6 9 l"),
        ("[noise] [noise]\n", "[noise]", "[noise]"),
        ("one 1 2 3\ntwo 4 5\n", "one", "1 2 3"),
    ],
)
def test_fields_that_look_like_others(read, content, word, phones):
    assert read(content)[word][0].phones == tuple(phones.split())


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("one\tNUM\tw ah n\ntwo\tNUM\tt uw\n", ":1: 'NUM' is in a column apart"),
        ("one\tw ah n\t120\ntwo\tt uw\t80\n", ":1: '120' is in a column apart"),
        ("one w ah n 0.25\n", "'0.25' is a number in the column of the phones"),
        ("one 0.9 0.25 w ah n\n", "'0.25' is a number in the column of the phones"),
        ("one 120 w ah n\ntwo 80 t uw\n", "'120' is not a probability"),
        ("one -2.3 w ah n\n", "'-2.3' is not a probability"),
        ("one,w ah n\ntwo,t uw\n", "a comma, semicolon or bar"),
        ("one\t/wʌn/\n", "no spaces between them"),
        ('MNCL\n("one" nil (((w ah n) 1)))\n', "Festival"),
    ],
)
def test_another_column_is_named_and_never_a_phone(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


@pytest.mark.parametrize(
    ("content", "named"),
    [
        ("one\tw ah n\nnew york\tn uw\n", "'new york' (line 2)"),
        ("one w ah n\n10\xa0000 t eh n\n", "'10<U+00A0 NO-BREAK SPACE>000' (line 2)"),
    ],
)
def test_a_word_that_holds_a_space_is_left_out_by_name(read, capsys, content, named):
    assert list(read(content)) == ["one"]
    assert named in capsys.readouterr().err


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("seven s eh . v ah n\n", ". are taken as phones"),
        ("one w ah n, hh w ah n\n", "n, are taken as phones"),
        ("one w ah n 120\ntwo t uw 80\n", "each line ends in a number"),
    ],
)
def test_what_may_not_be_a_phone_is_pointed_out(read, capsys, content, said):
    read(content)

    assert said in capsys.readouterr().err


def test_a_symbol_may_hold_a_no_break_space_as_in_kaldi(read):
    assert read("10\xa0000 7\none\xa08\n", read_symbols) == {7: "10\xa0000", 8: "one"}


def test_a_lexicon_that_we_stored_is_read_as_it_was_written(read):
    assert read("one [ONE] w sp\n", read_lexicon) == {"one": [Pronunciation(("[ONE]", "w", "sp"))]}


NAMES = st.text("abcéʃ", min_size=1, max_size=4)


@given(
    st.dictionaries(
        NAMES.map("w{}".format),
        st.tuples(
            st.lists(NAMES, min_size=1, max_size=5).map(tuple),
            st.floats(0.001, 1),
            st.sampled_from(["{p}", "{p}\t0.25\t1.5\t1", "[x]\t{p}"]),
        ),
        min_size=1,
    ),
    st.sampled_from(["\t", " "]),
)
def test_entries_of_any_mix_of_dialects_round_trip(read, entries, gap):
    lines = [
        f"{word}\t{columns.format(p=probability)}\t{' '.join(phones)}\n".replace("\t", gap)
        for word, (phones, probability, columns) in entries.items()
    ]

    assert read("".join(lines)) == {w: [Pronunciation(*entry[:2])] for w, entry in entries.items()}
