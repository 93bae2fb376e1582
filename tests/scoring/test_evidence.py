"""A verdict rests on utterances that were answered, and on speakers who said something."""

import re
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
from helpers.results import SMALL, rows_of, write_results, write_speech
from pandas.testing import assert_frame_equal

from babblebench import InputError
from babblebench.scoring.spreadsheet import write_csv
from babblebench.steps.report.results import report
from babblebench.steps.score.compare import compare as compare_files
from babblebench.steps.score.compare import comparison_lines
from babblebench.steps.score.count import count
from babblebench.steps.score.formats import read_any
from babblebench.steps.score.mappings import compare, score

pytestmark = pytest.mark.usefixtures("in_scratch")

SAID = {f"s{n % 8}-{n}": "a b c d e" for n in range(64)}
SILENT = {f"quiet{n % 3}-{n}": "" for n in range(9)}
LINES = {"kaldi": "{} {}\n", "trn": "{1} ({0})\n"}


def heard(share, seed):
    random = np.random.default_rng(seed)
    return {
        key: " ".join("x" if random.random() < share else word for word in text.split())
        for key, text in SAID.items()
    }


def systems_of(runs):
    return {
        name: [heard(share, 10 * at + run) for run in range(runs)]
        for at, (name, share) in enumerate({"a": 0.2, "b": 0.3, "c": 0.2}.items())
    }


def speakers_of(texts):
    return {key: key.split("-")[0] for key in texts}


def without(texts, keys):
    return {key: text for key, text in texts.items() if key not in keys}


def write(name, texts, kind):
    if kind == "ctm":
        rows = [(k, at, w) for k, t in texts.items() for at, w in enumerate(t.split() or "@")]
        lines = [f"{key} A {at}.0 0.5 {word}\n" for key, at, word in rows]
    elif kind == "stm":
        lines = [f"{key} A {key[:2]} 0.0 9.0 {text}\n" for key, text in texts.items()]
    else:
        lines = [LINES[kind].format(*row) for row in texts.items()]
    Path(name := f"{name}.{kind}").write_text("".join(lines))
    return name


@pytest.mark.parametrize("runs", [1, 5])
@pytest.mark.parametrize("gone", [list(SAID)[:20], list(SAID)[::4]], ids=["scattered", "speakers"])
def test_what_one_run_lacks_is_left_out_of_its_systems_pairs_only(runs, gone, capsys):
    systems, options = systems_of(runs), {"speakers": speakers_of(SAID)}
    whole = compare(SAID, systems, **options)
    rest = {name: [without(run, gone) for run in own] for name, own in systems.items()}
    expected = compare(without(SAID, gone), rest, **options)
    systems["c"][-1] = rest["c"][-1]
    found = compare(SAID, systems, **options)
    figures = ["rate_a", "rate_b", "n", "p", "low", "p_crossed", "n_crossed", "margin"]

    assert list(found["missing"]) == [0, len(gone), len(gone)]
    assert found[figures][:1].equals(whole[figures][:1])
    assert found[figures][1:].equals(expected[figures][1:])
    assert f"no hypothesis for {len(gone)}, left out" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("reference", "kind"), [("kaldi", "kaldi"), ("trn", "trn"), ("stm", "ctm"), ("kaldi", "ctm")]
)
def test_an_empty_hypothesis_is_an_answer_and_a_missing_one_is_not(reference, kind):
    half = list(SAID)[:32]
    answers = {"all": SAID, "empty": SAID | dict.fromkeys(half, ""), "part": without(SAID, half)}
    files = [write(name, texts, kind) for name, texts in answers.items()]
    compared = compare_files(Path(write("ref", SAID, reference)), files)
    empty, part, _ = compared.pairs

    assert (empty.outcome(), empty.rate_b, empty.missing, empty.test.n) == ("better", 50, 0, 64)
    assert (part.winner, part.rate_b, part.missing, part.test.n) == (None, 0, 32, 32)
    assert "for want of a hypothesis: 32 of the utterances" in "".join(comparison_lines(compared))


def test_systems_with_no_answer_in_common_are_refused():
    first = list(SAID)[:32]

    with pytest.raises(InputError, match="a and b: no utterance with words has a hypothesis"):
        compare(SAID, {"a": without(SAID, first), "b": dict.fromkeys(first, "a")})


def test_counts_of_too_few_shards_are_not_reported():
    Path("test.yaml").write_text(SMALL + "sets: [C]\n")
    grid = write_results(Path("test.yaml"))
    write_speech(Path("data"), dict.fromkeys(["s-1", "s-2"], np.zeros(800)))
    Path("data/text").write_text("s-1 one\ns-2 two\n")
    Path("shard").write_text("s-1\n")
    count(grid.counts_file(grid.cells[0]), Path("data"), [Path("shard")])

    with pytest.raises(InputError, match="1 of its 2 utterances have no hypothesis"):
        report(Path("test.yaml"), Path("results"))


@pytest.mark.parametrize("runs", [1, 5])
@pytest.mark.parametrize("by_speaker", [False, True])
def test_speakers_and_utterances_without_words_change_no_figure(runs, by_speaker, capsys):
    options = {"speakers": speakers_of(SAID | SILENT)} if by_speaker else {}
    systems = systems_of(runs)
    padded = {name: [run | SILENT for run in own] for name, own in systems.items()}
    found, expected = compare(SAID | SILENT, padded, **options), compare(SAID, systems, **options)

    assert_frame_equal(found, expected, rtol=0, atol=0.0011)  # A half may be rounded either way.
    left_out = "3 of the 11 speakers" if by_speaker else "9 of the 73 utterances"
    assert f"no words for {left_out}" in capsys.readouterr().err


@pytest.mark.parametrize("runs", [1, 5])
def test_words_inserted_in_silence_count_in_the_rate_and_make_no_verdict(runs):
    own, chatter = systems_of(runs)["a"], dict.fromkeys(SILENT, "x x x x")
    systems = {"a": [run | SILENT for run in own], "b": [run | chatter for run in own]}
    pair = compare(SAID | SILENT, systems, speakers=speakers_of(SAID | SILENT)).iloc[0]
    rate = np.mean([score(SAID | SILENT, run).wer for run in systems["b"]])

    assert (pair["verdict"], pair["p"], pair["n"]) == ("inconclusive", 1, 8)
    assert pair["rate_b"] == pytest.approx(rate, abs=1e-3)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("replicas", [1, 5])
@pytest.mark.parametrize("speaking", [0, 1])
def test_a_recipes_speakers_without_words_are_not_counted(replicas, speaking):
    Path("test.yaml").write_text(SMALL + f"sets: [C]\nreplicas: {replicas}\npairing: speaker\n")
    grid = write_results(Path("test.yaml"), utterances=24, speakers=8)
    for path in map(grid.counts_file, grid.cells):
        rows = rows_of(path)
        for row in rows:
            if row["speaker"] != "s0" or (not speaking and row["noise"] == "clean"):
                counts = "words word_errors substitutions letters letter_errors".split()
                row |= dict.fromkeys(counts, 0) | {"reference": "", "hypothesis": ""}
        write_csv(path, list(rows[0]), [row.values() for row in rows])
    report(Path("test.yaml"), results := Path("results"))
    pairs = rows_of(results / "significance.csv")
    summary = " ".join((results / "summary.txt").read_text().split())

    assert {(pair["verdict"], pair["n"]) for pair in pairs} == {("inconclusive", "1")}
    assert {pair["n"] for pair in rows_of(results / "clean.csv")} == {str(speaking)}
    assert re.search("no words for [78] of the 8 speakers", summary)
    assert "n = 3 utterances of 1 speaker." in summary


TRN_SPEAKERS = {
    "en_4100_a-000": "en_4100_a",
    "sw-2001-a_7": "sw",
    "ann_2_7": "ann",
    "ANN-3": "ann",
    "bob.x-1-2": "bob.x",
    "Äiti-1": "Äiti",
    "äiti-2": "äiti",
}


def test_the_speakers_of_trn_ids():
    path = Path(write("ref", dict.fromkeys(TRN_SPEAKERS, "a"), "trn"))
    assert read_any(path, "reference").speakers == TRN_SPEAKERS

    write("ref", dict.fromkeys(["ann-1", "bob-1", "4k0c0301"], "a"), "trn")
    assert not read_any(path, "reference").speakers


@pytest.mark.skipif(not shutil.which("sctk"), reason="needs SCTK")
def test_sclite_finds_the_same_speakers():
    name = write("ref", dict.fromkeys(TRN_SPEAKERS, "a"), "trn")
    command = f"sctk sclite -r {name} trn -h {name} trn -i spu_id -o sgml stdout".split()
    printed = subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout

    assert set(re.findall('<SPEAKER id="(.*)"', printed)) == set(TRN_SPEAKERS.values())
