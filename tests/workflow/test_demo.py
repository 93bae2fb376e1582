import shutil
from pathlib import Path

import pytest
from helpers.workflow import planned, rules, run, scores, wer

from babblebench.support.catalogue import workflow_root

COLUMNS = "frontend training set noise snr words word_errors wer letters letter_errors ler".split()

SMALLER = Path(__file__).with_name("smaller_demo.yaml")

pytestmark = pytest.mark.xdist_group("demo")


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    """Through a cluster executor, whose queue is this machine."""
    folder = tmp_path_factory.mktemp("demo")
    submit = folder / "submit"
    submit.write_text('#!/bin/sh\nsh "$1" > "$1.out" 2>&1 &\necho $!\n')
    submit.chmod(0o755)
    return folder, run(
        folder,
        *("--executor", "cluster-generic", "--cluster-generic-submit-cmd", submit),
        *("--jobs", 2, "-p", "--seconds-between-status-checks", 1, "--configfile", SMALLER),
    )


def test_the_demo_recognises_clean_speech_and_suffers_in_noise(demo):
    rows = scores(demo[0], "demo")
    assert set(COLUMNS) <= rows[0].keys()
    assert wer(rows, training="clean", noise="clean") < 5
    assert wer(rows, training="multi", snr="10") < min(15, wer(rows, training="clean", snr="10"))
    assert wer(rows, training="clean", snr="0") > 30


def test_the_demo_ends_with_its_table_its_caveat_and_where_the_files_are(demo):
    folder, output = demo
    ending = output[-6000:]
    assert "Submitted job" in output
    for expected in ("mfcc", "synthetic", "aurora", "results/demo/report.html"):
        assert expected in ending
    assert (folder / "results/demo/significance.csv").exists()
    assert not list(folder.glob("exp/**/feats.ark"))


def test_an_added_front_end_runs_only_its_own_jobs(demo):
    jobs = planned(demo[0], "--configfile", SMALLER, "--config", "frontends=[fbank, mfcc]")
    assert {"extract", "train", "decode"} <= rules(jobs)
    assert all("/fbank/" in job for job in jobs - {"report"})


def test_an_edited_comment_reruns_nothing_and_an_edited_setting_only_its_front_end(demo):
    folder = demo[0]
    (folder / "frontends").mkdir()
    copy, original = folder / "frontends/mfcc.yaml", workflow_root() / "frontends/mfcc.yaml"
    try:
        copy.write_text(original.read_text() + "# a comment\n")
        assert planned(folder, "--configfile", SMALLER) == set()
        copy.write_text(original.read_text() + "after: [mva]\n")
        jobs = planned(folder, "--configfile", SMALLER)
    finally:
        shutil.rmtree(folder / "frontends")
    assert "train" in rules(jobs)
    assert all("/mfcc/" in job for job in jobs - {"report"})


def test_a_search_setting_retrains_nothing(demo):
    jobs = planned(
        demo[0], "--configfile", SMALLER, "--config", "recogniser={search: {insertion_penalty: 5}}"
    )
    assert "decode" in rules(jobs)
    assert "train" not in rules(jobs)


def test_a_misspelt_key_stops_the_run_before_any_job(tmp_path):
    output = run(tmp_path, "--config", "frontend=[mfcc]", code=2)
    assert "Did you mean 'frontends'?" in output
    assert "Traceback" not in output
    assert not (tmp_path / "exp").exists()
