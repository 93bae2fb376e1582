import shutil

import pytest
from helpers.workflow import planned, rules, run, scores, wer

from babblebench.support.catalogue import workflow_root

COLUMNS = "frontend training set noise snr words word_errors wer letters letter_errors ler".split()

pytestmark = pytest.mark.xdist_group("demo")


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    folder = tmp_path_factory.mktemp("demo, with 'quotes'")
    return folder, run(folder)


def test_the_demo_recognises_clean_speech_and_suffers_in_noise(demo):
    rows = scores(demo[0], "demo")
    assert set(COLUMNS) <= rows[0].keys()
    for frontend in ("wi007", "mfcc"):
        assert wer(rows, frontend=frontend, training="clean", set="A", noise="clean") < 5
        in_noise = {
            training: wer(rows, frontend=frontend, training=training, set="A", snr="10")
            for training in ("clean", "multi")
        }
        assert in_noise["multi"] < min(15, in_noise["clean"])
        assert wer(rows, frontend=frontend, training="clean", snr="0") > 30


def test_the_demo_ends_with_its_table_its_caveat_and_where_the_files_are(demo):
    folder, output = demo
    ending = output[-3000:]
    for expected in ("wi007", "synthetic", "aurora", "results/demo/report.html"):
        assert expected in ending
    assert (folder / "results/demo/significance.csv").exists()
    assert not list(folder.glob("exp/**/feats.ark"))


def test_an_added_front_end_runs_only_its_own_jobs(demo):
    jobs = planned(demo[0], "--config", "frontends=[wi007, fbank, mfcc]")
    assert {"extract", "train", "decode"} <= rules(jobs)
    assert all("/fbank/" in job for job in jobs - {"report"})


def test_an_edited_comment_reruns_nothing_and_an_edited_setting_only_its_front_end(demo):
    folder = demo[0]
    (folder / "frontends").mkdir()
    copy, original = folder / "frontends/mfcc.yaml", workflow_root() / "frontends/mfcc.yaml"
    try:
        copy.write_text(original.read_text() + "# a comment\n")
        assert planned(folder) == set()
        copy.write_text(original.read_text() + "after: [mva]\n")
        jobs = planned(folder)
    finally:
        shutil.rmtree(folder / "frontends")
    assert "train" in rules(jobs)
    assert all("/mfcc/" in job for job in jobs - {"report"})


def test_a_search_setting_retrains_nothing(demo):
    jobs = planned(demo[0], "--config", "recogniser={search: {insertion_penalty: 5}}")
    assert "decode" in rules(jobs)
    assert "train" not in rules(jobs)


def test_a_misspelt_key_stops_the_run_before_any_job(tmp_path):
    output = run(tmp_path, "--config", "frontend=[mfcc]", code=2)
    assert "Did you mean 'frontends'?" in output
    assert "Traceback" not in output
    assert not (tmp_path / "exp").exists()
