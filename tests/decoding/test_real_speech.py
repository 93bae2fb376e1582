"""A triphone system on a third of AN4, from the command line, and its export to Kaldi."""

import json

import kaldi_decoder
import kaldifst
import numpy as np
import pytest

from babblebench.decoding.kaldi_folder import read_kaldi_folder
from babblebench.kaldi.archive import read_archive
from babblebench.kaldi.ctm import read_ctm
from babblebench.kaldi.symbols import read_symbols
from babblebench.kaldi.tables import read_transcripts
from babblebench.scoring.analyses.jackknife import Jackknife
from babblebench.scoring.analyses.values import read_analysis

pytestmark = pytest.mark.xdist_group("decoding")


@pytest.fixture(scope="module")
def work(an4, cli, tmp_path_factory):
    folder, lm = tmp_path_factory.mktemp("triphones"), an4 / "lm.arpa"
    for command in (
        ("subset", an4 / "train", "part", "--share", 0.35),
        ("extract", "part", "train", "--frontend", "mfcc"),
        ("extract", an4 / "test", "test", "--frontend", "mfcc"),
        ("train", "train", "model", "--recogniser", "triphone", "--lexicon", an4 / "lexicon.txt"),
        ("decode", "model", "test", "ours", "--lm", lm),
        ("export-kaldi", "model", "export", "--lm", lm),
    ):
        cli(*command, cwd=folder)
    return folder


@pytest.fixture
def wer(cli, work):
    return lambda text: json.loads(cli("score", work / "test", text, "--json").stdout)["wer"]


def test_the_error_rate_on_unheard_speakers(work, wer):
    assert wer(work / "ours") < 20


def test_kaldi_decoder_finds_the_same_words_in_the_export(work):
    scorer, transitions = read_kaldi_folder(work / "export")
    ours = read_transcripts(work / "ours/text")
    graph = kaldifst.StdConstFst.read(str(work / "export/graph/HCLG.fst"))
    names = read_symbols(work / "export/graph/words.txt")
    peer = kaldi_decoder.FasterDecoder(graph, kaldi_decoder.FasterDecoderOptions(beam=13))
    for key, features in list(read_archive(work / "test/feats.ark"))[::3]:
        scores = scorer.gmms.log_likelihoods(scorer.transform(features)) / 14
        by_transition = np.ascontiguousarray(scores[:, transitions.pdfs()[1:]])
        peer.decode(kaldi_decoder.DecodableCtc(by_transition))
        _, _, labels, _ = kaldifst.get_linear_symbol_sequence(peer.get_best_path()[1])

        assert tuple(names[label] for label in labels) == ours[key]


def test_alignments_hold_the_transcript_and_cover_every_frame(cli, work):
    cli("align", "model", "test", "aligned", cwd=work)
    words, phones = (read_ctm(work / f"aligned/{name}.ctm") for name in ("words", "phones"))
    frames = read_transcripts(work / "test/utt2num_frames")

    for key, said in read_transcripts(work / "test/text").items():
        assert tuple(span.label for span in words[key]) == said
        assert sum(s.end - s.start for s in phones[key]) == pytest.approx(int(frames[key][0]) / 100)
    assert (work / "aligned/silence_phones.txt").read_text().split() == ["sil", "spn"]


def test_features_of_another_width_and_a_missing_lm_are_refused(cli, an4, work):
    cli("extract", an4 / "dev", "static", "--frontend", "mfcc", "--static", cwd=work)
    narrow = cli("decode", "model", "static", "x", "--lm", an4 / "lm.arpa", cwd=work, code=2)

    assert "has 13 dimensions, and the model takes 39" in narrow.stderr
    assert "--lm" in cli("decode", "model", "test", "x", cwd=work, code=2).stderr


@pytest.mark.parametrize("graph", ["graph", "remade"])
def test_kaldis_decoder_is_within_a_point_on_our_graph_and_on_its_own(kaldi, work, wer, graph):
    export = work / "export"
    if graph == "remade":
        kaldi(f"utils/mkgraph.sh {export}/lang {export} {export}/remade")
    kaldi(
        f"splice-feats $(cat {export}/splice_opts) scp:{work}/test/feats.scp ark:- |"
        f"transform-feats {export}/final.mat ark:- ark:- |"
        f"gmm-decode-faster --acoustic-scale={1 / 14} --beam=13 {export}/final.mdl "
        f"{export}/{graph}/HCLG.fst ark:- ark,t:- |"
        f"utils/int2sym.pl -f 2- {export}/graph/words.txt > {work}/{graph}.txt"
    )

    assert wer(work / f"{graph}.txt") == pytest.approx(wer(work / "ours"), abs=1)


def test_kaldis_scripts_accept_an_extracted_folder(kaldi, work):
    assert "Successfully validated" in kaldi(f"utils/validate_data_dir.sh {work}/test")
    assert kaldi(f"feat-to-dim scp:{work}/test/feats.scp -").strip() == "39"


def test_kaldi_decodes_an_exported_digits_model(kaldi, cli, mirror, tmp_path):
    for command in (
        ("corpus", "fsdd-strings", "digits", "--set", "train_takes=10"),
        ("extract", "digits/train", "train", "--frontend", "wi007"),
        ("extract", "digits/test", "test", "--frontend", "wi007"),
        ("train", "train", "model", "--recogniser", "digits"),
        ("decode", "model", "test", "ours"),
        ("export-kaldi", "model", "export"),
    ):
        printed = cli(*command, cwd=tmp_path).stdout.strip()
    kaldi(
        f"gmm-decode-faster {printed} {tmp_path}/export/final.mdl {tmp_path}/export/graph/HCLG.fst "
        f"scp:{tmp_path}/test/feats.scp ark,t:- |"
        f"utils/int2sym.pl -f 2- {tmp_path}/export/graph/words.txt > {tmp_path}/theirs"
    )

    assert json.loads(cli("score", "ours", "theirs", "--json", cwd=tmp_path).stdout)["wer"] < 1


def test_tuning_on_letters_counts_them_as_scoring_does(cli, an4, work):
    given = "--dev", "test", "--lm", an4 / "lm.arpa", "--set", "tune_on=ler"
    grid = "--set", "lm_weights=[14]", "--set", "insertion_penalties=[0]"
    cli("tune", "model", "letters", *given, *grid, cwd=work)
    heading, row = (work / "letters/grid.csv").read_text().split()
    scored = json.loads(cli("score", "test", "ours", "--json", cwd=work).stdout)

    assert heading == "lm_weight,insertion_penalty,ler"
    assert float(row.split(",")[2]) == pytest.approx(scored["ler"], abs=0.01)


def test_search_effort_grows_with_the_beam_and_a_second_model_is_a_replica(cli, an4, work):
    for beam in (6, 12):
        cli("tune", "model", beam, "--lm", an4 / "lm.arpa", "--set", f"beam={beam}", cwd=work)
    both = [w for beam in (6, 12) for w in ("--data", "test", "--model", "model", "--tuned", beam)]
    cli("search-effort", "effort.csv", *both, cwd=work)
    values = read_analysis(work / "effort.csv")
    speakers, (narrow, wide), _ = Jackknife.read(values, "states")

    assert len(speakers) == 10
    assert 20 < narrow < wide / 2
    assert values["states"][""] == pytest.approx((narrow + wide) / 2)
