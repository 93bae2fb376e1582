"""Recognisers of several kinds in one run."""

from pathlib import Path

from helpers.results import rows_of
from helpers.tones import RECIPE, write_study
from helpers.workflow import planned, run, scores, wer

TESTS = Path(__file__).parents[1]
DIGITS = "{extends: digits, states: 4, gaussians: 1, silence_gaussians: 1}"
TRIPHONE = "{name: triphone, lda: false, mllt: false, pdfs: 40, gaussians: 60}"


def listing(*recognisers):
    return RECIPE.replace(f"recogniser: {DIGITS}", f"recognisers: [{', '.join(recognisers)}]")


def test_one_recipe_compares_digits_with_triphones(tmp_path):
    languages = "languages: {words: {lexicon: spelling, order: 2}}"
    output = run(write_study(tmp_path, listing(DIGITS, TRIPHONE) + languages), "t.yaml")
    rows, (pair,) = scores(tmp_path, "t"), rows_of(tmp_path / "results/t/significance.csv")

    assert wer(rows, recogniser="digits", snr="clean") == 0
    assert wer(rows, recogniser="triphone", snr="clean") < 50
    assert (pair["a"], pair["b"]) == ("digits", "triphone")
    assert "has the lowest word error rate" in output
    assert (tmp_path / "exp/t/models/mfcc/triphone/clean/whole").is_dir()
    added = planned(tmp_path, "t.yaml", f"recognisers=[{DIGITS}, {TRIPHONE}, isolated]")
    assert {job for job in added if "/isolated/" not in job and "extract" not in job} == {"report"}


def test_a_front_end_that_is_not_compared_aligns_for_those_that_are(tmp_path):
    languages = "languages: {words: {lexicon: spelling, order: 2}}\n"
    write_study(tmp_path, listing(DIGITS, TRIPHONE) + languages + "aligned_by: mfcc-fft")
    run(tmp_path, "t.yaml")
    rows = scores(tmp_path, "t")

    assert {row["frontend"] for row in rows} == {"mfcc"}
    assert wer(rows, recogniser="digits", snr="clean") == 0
    assert wer(rows, recogniser="triphone", snr="clean") < 50
    assert (tmp_path / "exp/t/models/mfcc-fft/triphone/clean/whole~parent").is_dir()
    assert "made with mfcc-fft." in (tmp_path / "results/t/report.html").read_text()


def test_kinds_with_other_needs_run_beside_digits(tmp_path):
    toys = (
        "{name: pitch, kind: toy-pitch, table: pitches.json}",
        "{name: learner, kind: toy-learner}",
        f"{{name: hybrid, kind: toy-hybrid, parent: {DIGITS}}}",
    )
    write_study(tmp_path, listing(DIGITS, *toys).replace("examples: false", "examples: true"))
    (site := tmp_path / "site").mkdir()
    (site / "sitecustomize.py").write_text(
        "from babblebench.decoding import kinds\n"
        f"kinds.__path__.append({str(TESTS / 'helpers/kinds')!r})"
    )
    run(tmp_path, "t.yaml", env={"PYTHONPATH": f"{site}:{TESTS}"})
    rows = scores(tmp_path, "t")

    assert {(row["recogniser"], row["frontend"], row["training"]) for row in rows} == {
        ("digits", "mfcc", "clean"),
        ("pitch", "", ""),
        ("learner", "", "clean"),
        ("hybrid", "mfcc", "clean"),
    }
    assert wer(rows, snr="clean") == 0
    assert len(rows_of(tmp_path / "results/t/significance.csv")) == 6


def test_a_network_runs_beside_its_parent_and_the_report_compares_their_gains(tmp_path, torch):
    network = f"{{extends: tdnn, parent: {DIGITS}, units: 16, layers: 2, epochs: 30, batch: 1}}"
    recipe = listing(DIGITS, network).replace("[mfcc]", "[mfcc, fbank]") + "tune: true\n"
    write_study(tmp_path, recipe)
    run(tmp_path, "t.yaml")
    gains = rows_of(tmp_path / "results/t/gains.csv")

    assert wer(scores(tmp_path, "t"), recogniser="tdnn", frontend="mfcc", snr="clean") < 10
    assert [(row["frontend"], row["recogniser"]) for row in gains] == [
        ("fbank", "digits"),
        ("fbank", "tdnn"),
    ]
    log = tmp_path / "exp/t/logs/train_network/fbank/tdnn/clean/whole.log"
    assert "of dev frames right" in log.read_text()
