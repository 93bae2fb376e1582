"""`triphone-sat` on a third of AN4, from the command line, and Kaldi's scripts on its export."""

import json
import shutil

import pytest

from babblebench.decoding.storage import load_model
from babblebench.kaldi.ctm import read_ctm
from babblebench.kaldi.tables import read_transcripts

pytestmark = pytest.mark.xdist_group("decoding")


@pytest.fixture(scope="module")
def work(an4, cli, tmp_path_factory):
    folder, lexicon = tmp_path_factory.mktemp("adapted"), an4 / "lexicon.txt"
    for command in (
        ("subset", an4 / "train", "part", "--fold", "1/3", "--part", "test"),
        ("extract", "part", "train", "--frontend", "mfcc"),
        ("extract", an4 / "dev", "dev", "--frontend", "mfcc"),
        ("train", "train", "model", "--recogniser", "triphone-sat", "--lexicon", lexicon),
        ("tune", "model", "tuned", "--dev", "dev", "--lm", an4 / "lm.arpa"),
        ("decode", "model", "dev", "ours", "--tuned", "tuned"),
        ("export-kaldi", "model", "export", "--lm", an4 / "lm.arpa"),
    ):
        cli(*command, cwd=folder)
    return folder


@pytest.fixture
def wer(cli, work):
    return lambda text: json.loads(cli("score", "dev", text, "--json", cwd=work).stdout)["wer"]


def test_shards_without_transcripts_find_the_same_words(cli, work, wer):
    shutil.copytree(work / "dev", work / "blind", ignore=shutil.ignore_patterns("text"))
    found = {}
    for shard in ("1/2", "2/2"):
        cli("decode", "model", "blind", "shard", "--tuned", "tuned", "--shard", shard, cwd=work)
        found |= read_transcripts(work / "shard/text")

    assert found == read_transcripts(work / "ours/text")
    assert wer("ours") < 20


def test_the_lda_reads_the_static_columns_alone(work):
    used = load_model(work / "model").transform.matrix.reshape(40, 7, 39).any(axis=(0, 1))

    assert used.tolist() == [True] * 13 + [False] * 26


def test_alignments_hold_the_transcript(cli, work):
    cli("align", "model", "dev", "aligned", cwd=work)
    spans = read_ctm(work / "aligned/words.ctm")

    for key, said in read_transcripts(work / "dev/text").items():
        assert tuple(span.label for span in spans[key]) == said


def test_the_export_is_read_back_as_the_same_recogniser(cli, an4, work):
    cli("decode", "model", "dev", "own", "--lm", an4 / "lm.arpa", cwd=work)
    cli("decode", "export", "dev", "back", "--set", "lm_weight=14", cwd=work)

    assert read_transcripts(work / "back/text") == read_transcripts(work / "own/text")


def test_kaldis_scripts_decode_and_align_with_the_export(kaldi, work, wer):
    export, dev = work / "export", work / "dev"
    kaldi(
        f"utils/validate_lang.pl {export}/lang\n"
        f"steps/decode_fmllr.sh --nj 1 --skip-scoring true {export}/graph {dev} {export}/decode\n"
        f"gunzip -c {export}/decode/lat.1.gz | lattice-best-path --lm-scale=1 "
        f"--acoustic-scale={1 / 14} ark:- ark,t:- |"
        f"utils/int2sym.pl -f 2- {export}/graph/words.txt > {work}/theirs\n"
        f"steps/align_fmllr.sh --nj 1 {dev} {export}/lang {export} {work}/ali\n"
        f"steps/get_train_ctm.sh {dev} {export}/lang {work}/ali"
    )
    spans = read_ctm(work / "ali/ctm")

    assert wer("theirs") == pytest.approx(wer("ours"), abs=2.5)
    assert {key: tuple(span.label for span in own) for key, own in spans.items()} == (
        read_transcripts(dev / "text")
    )
