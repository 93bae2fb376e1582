"""Files that Kaldi wrote: read, written back, and decoded."""

import shutil

import numpy as np
import pytest

from babblebench.decoding.kaldi_folder import read_kaldi_folder
from babblebench.decoding.search import graph_decoder
from babblebench.decoding.search.graph import load_graph
from babblebench.decoding.search.scores import FrameScores
from babblebench.decoding.settings import SearchSettings
from babblebench.kaldi.archive import read_archive, write_archive
from babblebench.kaldi.fst import read_fst, write_fst
from babblebench.kaldi.model import read_kaldi_model, write_kaldi_model
from babblebench.kaldi.symbols import read_symbols, write_symbols
from babblebench.kaldi.tables import read_transcripts
from babblebench.kaldi.topology import write_topology
from babblebench.kaldi.tree import KaldiTree, Split, Table, write_tree

pytestmark = pytest.mark.xdist_group("decoding")


@pytest.fixture(scope="module")
def theirs(references):
    return references / "kaldi"


def decoder_of(theirs, **settings):
    _, transitions = read_kaldi_folder(theirs / "model")
    graph = load_graph(theirs / "graph", transitions, from_kaldi=True)
    return graph_decoder.GraphDecoder(
        graph, transitions, SearchSettings(max_active=10**6, **settings)
    )


def scores_of(theirs):
    scorer, _ = read_kaldi_folder(theirs / "model")
    return {key: scorer.scores(frames) for key, frames in read_archive(theirs / "feats/final.ark")}


def copy_archive(path, entries):
    with write_archive(path) as archive:
        for key, matrix in entries:
            archive.write(key, matrix)


@pytest.mark.parametrize(
    ("name", "read", "write"),
    [
        ("model/final.mdl", read_kaldi_model, write_kaldi_model),
        ("graph/HCLG.fst", read_fst, write_fst),
        ("lang/L_disambig.fst", read_fst, write_fst),
        ("lang/G.fst", read_fst, write_fst),
        ("graph/words.txt", read_symbols, write_symbols),
        ("feats/mfcc.ark", read_archive, copy_archive),
        ("feats/cmvn.ark", read_archive, copy_archive),
    ],
)
def test_files_are_written_back_to_the_same_bytes(theirs, tmp_path, name, read, write):
    write(tmp_path / "copy", read(theirs / name))

    assert (tmp_path / "copy").read_bytes() == (theirs / name).read_bytes()


def test_text_forms_say_the_same_as_binary_ones(theirs, tmp_path):
    model, text = (read_kaldi_model(theirs / f"model/final.mdl{s}") for s in ("", ".txt.gz"))
    write_topology(tmp_path / "topo", text.transitions.topology)

    assert text.transitions.states == model.transitions.states
    for ours, expected in zip(text.gmms[-1], model.gmms[-1], strict=True):
        np.testing.assert_allclose(ours, expected, 1e-5)
    assert (tmp_path / "topo").read_text().split() == (theirs / "lang/topo").read_text().split()


def test_a_tree_is_written_to_kaldis_bytes(theirs, tmp_path):
    tokens = (t for t in (theirs / "model/tree.txt").read_text().split()[4:] if t not in "[{}()")

    def node():
        kind = next(tokens)
        if kind in {"CE", "NULL"}:
            return int(next(tokens)) if kind == "CE" else None
        key = int(next(tokens))
        if kind == "SE":
            return Split(key, frozenset(map(int, iter(tokens.__next__, "]"))), node(), node())
        return Table(key, tuple(node() for _ in range(int(next(tokens)))))

    write_tree(tmp_path / "tree", KaldiTree(3, 1, node()))

    assert (tmp_path / "tree").read_bytes() == (theirs / "model/tree").read_bytes()


def test_log_likelihoods_are_kaldis(theirs):
    ((key, expected),) = read_archive(theirs / "feats/loglikes.ark")
    frames = dict(read_archive(theirs / "feats/final.ark"))[key]

    np.testing.assert_allclose(
        read_kaldi_folder(theirs / "model")[0].gmms.log_likelihoods(frames), expected, 1e-5, 1e-3
    )


@pytest.mark.parametrize("links", [1 << 18, 1 << 10])
def test_words_and_alignments_are_kaldis_however_often_the_trellis_is_pruned(
    theirs, links, monkeypatch
):
    monkeypatch.setattr(graph_decoder, "LINKS_BETWEEN_PRUNINGS", links)
    decoder = decoder_of(theirs, beam=20)
    words, ids = (read_transcripts(theirs / f"feats/{n}.txt") for n in ("hypotheses", "alignments"))
    for key, scores in scores_of(theirs).items():
        assert decoder.hypotheses(scores, [decoder.settings]) == [words[key]]
        assert decoder.alignment(scores).tolist() == list(map(int, ids[key]))


def test_the_search_takes_scores_from_any_source(theirs):
    decoder, (scorer, _) = decoder_of(theirs), read_kaldi_folder(theirs / "model")
    for scores in scores_of(theirs).values():
        table = scorer.gmms.log_likelihoods(scores.frames)

        assert (decoder.alignment(FrameScores.given(table)) == decoder.alignment(scores)).all()
    with pytest.raises(ValueError, match="pdfs"):
        decoder.alignment(FrameScores.given(table[:, 1:]))


def test_weighing_a_lattice_again_equals_searching_again(theirs):
    first, other = (
        decoder_of(theirs, beam=40, lattice_beam=20),
        decoder_of(theirs, beam=40, insertion_penalty=6, lm_weight=20),
    )
    changed = 0
    for scores in scores_of(theirs).values():
        before, after = first.hypotheses(scores, [first.settings, other.settings])
        assert [after] == other.hypotheses(scores, [other.settings])
        changed += after != before
    assert changed


def test_the_command_decodes_with_a_kaldi_model(cli, theirs, tmp_path):
    shutil.copy(theirs / "feats/final.ark", tmp_path / "feats.ark")
    cli("decode", theirs / "model", tmp_path, tmp_path / "out", "--graph", theirs / "graph")

    assert read_transcripts(tmp_path / "out/text") == read_transcripts(
        theirs / "feats/hypotheses.txt"
    )
