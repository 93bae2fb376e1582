"""A user's own list, noise and front-end, through the workflow."""

import pytest
from helpers.signals import white
from helpers.workflow import planned, rules, run, scores, wer

from babblebench.kaldi.datadir import read_data_dir
from babblebench.steps.corpus.prepare import prepare_corpus
from babblebench.support.audio import write_wav

RECIPE = """
corpus: {train: train list.csv, test: test list.csv}
noise:
  noises: {hum: my $(noise)}
  trainings: {clean: {}}
  tests: {office: {noises: [hum], snrs: [2.5, -5]}}
recogniser: {states: 6}
frontends: [{name: my_front.end-1, file: mine.py, function: cepstra}]
"""
PLUG_IN = """
import numpy as np

def cepstra(samples, rate):
    frames = np.lib.stride_tricks.sliding_window_view(samples, 200)[::80] * np.hamming(200)
    return np.fft.irfft(np.log(np.abs(np.fft.rfft(frames)) + 1))[:, :13]
"""

pytestmark = pytest.mark.xdist_group("own data")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("Ann's data, ä")
    sizes = ["train_utterances=60", "dev_utterances=1", "test_utterances=8"]
    prepare_corpus("synthetic-digits", folder / "speech", assignments=sizes)
    for part in ("train", "test"):
        utterances = read_data_dir(folder / "speech" / part).utterances
        rows = [
            f"{u.files[0].relative_to(folder)};{' '.join(u.words)};{u.speaker}" for u in utterances
        ]
        content = "\r\n".join(["My recordings;;", "File;Transcript;Speaker", *rows])
        (folder / f"{part} list.csv").write_text(content, encoding="utf-8-sig")
    (folder / "my $(noise)").mkdir()
    write_wav(folder / "my $(noise)/fan.wav", white(80000), 16000)
    (folder / "mine.py").write_text(PLUG_IN)
    (folder / "own.yaml").write_text(RECIPE)
    run(folder, "own.yaml", "--cores", 1)
    return folder


def planned_after_changing(folder, file, change):
    before = (folder / file).read_bytes()
    (folder / file).write_bytes(change(before))
    try:
        return planned(folder, "own.yaml")
    finally:
        (folder / file).write_bytes(before)


def test_the_scores_are_of_the_users_conditions(folder):
    rows = scores(folder, "own")

    assert [(row["noise"], row["snr"]) for row in rows[1:]] == [("hum", "2.5"), ("hum", "-5")]
    assert wer(rows, noise="clean") < 25 < wer(rows, snr="-5")


def test_a_changed_plug_in_reruns_extraction_but_not_mixing(folder):
    jobs = planned_after_changing(folder, "mine.py", lambda code: code.replace(b"13", b"12"))

    assert rules(jobs) == {"extract", "train", "decode", "count", "report"}


def test_a_changed_test_transcript_retrains_nothing(folder):
    jobs = planned_after_changing(
        folder, "test list.csv", lambda text: text.replace(b"one", b"two")
    )

    assert {"import_data/test", "report"} <= jobs
    assert "train" not in rules(jobs)


def test_a_changed_recording_reruns_only_what_hears_it(folder):
    (recording,) = read_data_dir(folder / "speech/test").utterances[0].files
    jobs = planned_after_changing(folder, recording, lambda audio: audio[:-2] + b"\1\1")

    assert "decode" in rules(jobs)
    assert not any("train" in job for job in jobs)


def test_a_jobs_complaint_reaches_the_terminal_with_exit_code_2(tmp_path):
    (tmp_path / "list.csv").write_text("audio,text\ngone.wav,one\n")
    (tmp_path / "bad.yaml").write_text(
        "corpus: {train: list.csv, test: list.csv}\nnoise: none\nfrontends: [mfcc]"
    )
    ending = run(tmp_path, "bad.yaml", code=2)[-700:]

    assert "list.csv:2" in ending
    assert "gone.wav" in ending
    assert not (tmp_path / "exp/bad/features").exists()
