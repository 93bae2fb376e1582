"""Every parser: what was written is read back, and damage gives a clear error or a result."""

import contextlib
import unicodedata

import numpy as np
import pytest
from helpers.models import LEXICON, word_model
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import array_shapes, arrays

from babblebench import InputError
from babblebench.corpora.labels import read_labels
from babblebench.corpora.own import survey_source
from babblebench.corpora.shared_transcripts import read_shared_transcripts
from babblebench.decoding.conversion import kaldi_model
from babblebench.decoding.language.kneser_ney import train_kneser_ney
from babblebench.decoding.search.hclg import make_lang, word_loop
from babblebench.decoding.storage import load_model, save_model
from babblebench.kaldi.archive import read_archive, write_archive
from babblebench.kaldi.ctm import read_ctm
from babblebench.kaldi.datadir import read_data_dir
from babblebench.kaldi.fst import FstBuilder, read_fst, write_fst
from babblebench.kaldi.lexicon import Pronunciation, read_lexicon, write_lexicon
from babblebench.kaldi.lexicon_dialects import read_dictionary
from babblebench.kaldi.model import read_kaldi_model, write_kaldi_model
from babblebench.kaldi.ngram_model import read_arpa, write_arpa
from babblebench.kaldi.symbols import read_symbols, write_symbols
from babblebench.kaldi.tables import read_transcripts, write_table
from babblebench.recipe.load import read_recipe
from babblebench.support.audio import read_audio, write_wav

WORDS = st.text(st.characters(categories=["Ll", "Lu", "Lo"]), min_size=1, max_size=6).filter(
    lambda word: unicodedata.is_normalized("NFC", word)
)
SENTENCES = st.lists(WORDS, max_size=4).map(tuple)
MATRICES = arrays(
    np.float32, array_shapes(min_dims=2, max_dims=2), elements=st.floats(-9, 9, width=32)
)


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    return tmp_path_factory.mktemp("parsers") / "file"


def write_matrices(path, matrices):
    with write_archive(path) as archive:
        for key, matrix in matrices.items():
            archive.write(key, matrix)


@given(st.dictionaries(WORDS, SENTENCES))
def test_transcripts_round_trip(file, transcripts):
    write_table(file, ((key, " ".join(words)) for key, words in transcripts.items()))
    assert read_transcripts(file) == transcripts


@given(st.dictionaries(WORDS, st.tuples(SENTENCES.filter(len), st.floats(0.01, 1)), min_size=1))
def test_lexicons_round_trip(file, entries):
    write_lexicon(file, lexicon := {word: [Pronunciation(*way)] for word, way in entries.items()})
    assert read_lexicon(file) == lexicon


@given(st.dictionaries(WORDS, MATRICES))
def test_archives_round_trip(file, matrices):
    write_matrices(file, matrices)
    assert {k: m.tolist() for k, m in read_archive(file)} == {
        k: m.tolist() for k, m in matrices.items()
    }


@given(st.lists(SENTENCES, min_size=1, max_size=5), st.integers(1, 4))
def test_language_models_round_trip(file, text, order):
    write_arpa(file, model := train_kneser_ney(text, sum(text, ()), order=order))
    for written, read in zip(model.orders, read_arpa(file).orders, strict=True):
        assert read == {words: pytest.approx(ngram, 1e-6) for words, ngram in written.items()}


@given(st.lists(st.tuples(*[st.integers(0, 3)] * 4, st.integers(-9, 9)), min_size=1), st.booleans())
def test_transducers_round_trip(file, arcs, const):
    builder = FstBuilder()
    builder.finals[max(builder.state() for _ in range(3))] = 0.5
    for arc in arcs:
        builder.arc(*arc)
    write_fst(file, fst := builder.build().as_const() if const else builder.build())
    again = read_fst(file)
    assert (again.arcs.tolist(), again.finals.tolist()) == (fst.arcs.tolist(), fst.finals.tolist())


def text(content):
    return lambda path: path.write_text(content)


def data_directory(path):
    (path.parent / "wav.scp").write_text("r a.wav\n")
    path.write_text("a r 0 1.5\nb r 1.5 -1\n")


def lexicon_fst():
    model = word_model()
    return make_lang(model, model.lexicon, word_loop(model.lexicon)).lexicon


TEXT_MODEL = """<TransitionModel> <Topology> <TopologyEntry> <ForPhones> 1 </ForPhones>
<State> 0 <PdfClass> 0 <Transition> 0 0.75 <Transition> 1 0.25 </State> <State> 1 </State>
</TopologyEntry> </Topology> <Triples> 1 1 0 0 </Triples> <LogProbs> [ 0 -0.3 -1.4 ] </LogProbs>
</TransitionModel> <DIMENSION> 2 <NUMPDFS> 1 <DiagGMM> <GCONSTS> [ -2 ] <WEIGHTS> [ 1 ]
<MEANS_INVVARS> [ 0.5 -1 ] <INV_VARS> [ 1 2 ] </DiagGMM>
"""
FORMATS = {
    "a.ark": (
        lambda p: write_matrices(p, {"a": np.eye(3), "b": np.eye(2, dtype="f")}),
        lambda p: list(read_archive(p)),
    ),
    "text.ark": (text("a [\n 1 2\n 3 4 ]\nb [\n 5 6 ]\n"), lambda p: list(read_archive(p))),
    "lm.arpa": (lambda p: write_arpa(p, train_kneser_ney(["abca"], "abc", order=3)), read_arpa),
    "lexicon.txt": (lambda p: write_lexicon(p, LEXICON), read_lexicon),
    "words.txt": (lambda p: write_symbols(p, dict(enumerate("abc"))), read_symbols),
    "final.mdl": (lambda p: write_kaldi_model(p, kaldi_model(word_model())), read_kaldi_model),
    "text.mdl": (text(TEXT_MODEL), read_kaldi_model),
    "vector.fst": (lambda p: write_fst(p, lexicon_fst()), read_fst),
    "const.fst": (lambda p: write_fst(p, lexicon_fst().as_const()), read_fst),
    "text.fst": (text("0\t1\t2\t3\t0.5\n1\t0\t0\t0\n1\t2\t1\t1\tInfinity\n1\t1.25\n2\n"), read_fst),
    "model.json": (lambda p: save_model(word_model(), p.parent), lambda p: load_model(p.parent)),
    "segments": (data_directory, lambda p: read_data_dir(p.parent)),
    "list.csv": (text('audio;text;start;end\na.wav;"a; b";0,5;1:02\n'), survey_source),
    "list.jsonl": (
        text('{"audio": "a.wav", "offset": 1, "duration": 2.5, "text": "a"}\n'),
        survey_source,
    ),
    "mfa.dict": (text("a\t0.9\t0.1\t1.0\t1.2\tx y\nb [B] \\142 sp\n"), read_dictionary),
    "a.lab": (text("0 10000 w -8.5 one\n10000 30000 n -2.5\n///\n0 9 x\n"), read_labels),
    "a.txt": (text("0.5\t1:01.5\tone two\n62\t63\tx\n"), read_labels),
    "xwaves.lab": (text("nfields 1\n#\n0.5 125 one\n0.9 125 two\n"), read_labels),
    "a.srt": (text("1\n00:00:00,500 --> 00:00:01,500\n<i>one</i> two\n"), read_labels),
    "a.TextGrid": (
        text('"ooTextFile" "TextGrid" 0 1 <exists> 1 "IntervalTier" "w" 0 1 1 0 1 "a ""b"""\n'),
        read_labels,
    ),
    "a.mlf": (
        text('#!MLF!#\n"*/a.lab"\n0 90000 one\n.\n"*/b.lab"\ntwo\n.\n'),
        lambda p: read_shared_transcripts(p, {"a"}),
    ),
    "words.ctm": (text("a 1 0.00 0.25 one\na 1 0.25 0.5 two\n"), read_ctm),
    "a.wav": (lambda p: write_wav(p, np.arange(9.0), 8000), read_audio),
    "recipe.yaml": (
        text("corpus: fsdd\nseed: 1\nfrontends: [{name: lpc, sweep: {order: [8]}}]\n"),
        read_recipe,
    ),
}


@pytest.mark.parametrize("name", FORMATS)
def test_a_truncated_or_altered_file_gives_a_result_or_a_clear_error(name, tmp_path):
    (write, read), path = FORMATS[name], tmp_path / name
    write(path)
    assert read(path)
    whole, random, refused = path.read_bytes(), np.random.default_rng(0), 0
    for _ in range(300):
        at, size = random.integers(len(whole)), random.integers(1, 5)
        noise = bytes(random.choice(list(b"\0\1\xff\x7f-9 \n[:e."), size).tolist())
        cut = whole[:at], whole[:at] + noise + whole[at + size :], whole[:at] + whole[at + size :]
        path.write_bytes(cut[random.integers(3)])
        refused += 1
        with contextlib.suppress(InputError):
            read(path)
            refused -= 1
    assert refused


@pytest.mark.parametrize("name", ["list.csv", "list.jsonl", "mfa.dict", "a.TextGrid", "a.mlf"])
def test_an_oversize_file_is_refused_by_its_size_alone(name, tmp_path):
    with (tmp_path / name).open("wb") as stream:
        stream.truncate(1 << 31)  # Were these zeros read, the message would be about them.

    with pytest.raises(InputError, match=r"over the limit of [\d,]+ bytes"):
        FORMATS[name][1](tmp_path / name)
