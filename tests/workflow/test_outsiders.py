"""Recipes whose recognisers were trained elsewhere."""

import shutil

import pytest
import yaml
from helpers.tones import write_study
from helpers.workflow import planned, rules, run, scores, wer

from babblebench import InputError
from babblebench.recipe.load import read_recipe
from babblebench.recipe.starter import write_starter

RECIPE = """
corpus: {test: speech/test}
noise: {noises: {white: white}, tests: {A: {noises: [white], snrs: [20]}}}
replicas: 3
audio_examples: false
recognisers:
  - {name: ours, file: asr.py, function: transcribe}
"""
ASR = """
import numpy as np

def transcribe(samples, rate):
    with open("calls", "a") as calls:
        calls.write(".")
        if calls.tell() in {5, 10}:
            raise MemoryError
    pitch = np.abs(np.fft.rfft(samples)).argmax() * rate / len(samples)
    return "Low." if pitch < 700 else "Mid!" if pitch < 2000 else open("high.txt").read()
"""


def test_a_test_set_is_enough_and_a_failed_job_goes_on_unless_it_is_forced(tmp_path):
    looping = {"name": "theirs", "command": ["sh", "-c", "echo so so so so so so so so # {in}"]}
    folder = write_study(tmp_path, f"{RECIPE}  - {looping}\n")
    (folder / "asr.py").write_text(ASR)
    (folder / "high.txt").write_text("HIGH")

    assert "MemoryError" in run(folder, "t.yaml", "--cores", "1", code=None)
    assert "MemoryError" in run(folder, "t.yaml", "--cores", "1", "--", "-R", "decode", code=None)
    run(folder, "t.yaml")
    rows, page = scores(folder, "t"), (folder / "results/t/report.html").read_text()

    assert len((folder / "calls").read_text()) == 5 + 5 + (24 - 4)
    assert wer(rows, recogniser="ours") == 0 and wer(rows, recogniser="theirs") == 800
    assert "theirs loops in 24 of 24 hypotheses" in page
    assert "the normaliser lenient" in page and "Nothing was trained here" in page
    assert "recogniser ours" in (folder / "results/t/provenance.yaml").read_text()
    (folder / "high.txt").write_text("low")
    assert rules(planned(folder, "t.yaml")) == {"decode", "count", "report"}


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"recognisers": ["digits"], "noise": "none"}, "frontends must be set"),
        ({"recognisers": ["digits"], "noise": "none", "frontends": ["mfcc"]}, "must be trained"),
    ],
)
def test_a_trained_recogniser_still_needs_a_front_end_and_training(tmp_path, changes, message):
    write_study(tmp_path, yaml.safe_dump(yaml.safe_load(RECIPE) | changes))

    with pytest.raises(InputError, match=message):
        read_recipe(tmp_path / "t.yaml")


@pytest.mark.parametrize(("noise", "replicas"), [("demo", 1), ("bank", 3)])
def test_replicas_are_kept_only_where_they_hear_other_noise(tmp_path, noise, replicas):
    changes = {"noise": noise, "recognisers": ["pretrained"]}
    write_study(tmp_path, yaml.safe_dump(yaml.safe_load(RECIPE) | changes))

    assert read_recipe(tmp_path / "t.yaml").options.replicas == replicas


def test_init_gives_a_lone_test_set_a_pretrained_recogniser(tmp_path):
    shutil.rmtree(write_study(tmp_path) / "speech/train")
    recipe = read_recipe(write_starter(str(tmp_path / "mine"), tmp_path / "speech"))

    assert not recipe.trains and not recipe.frontends and recipe.corpus.options.test


def test_the_real_whisper_tiny_hears_enhanced_speech(hub, mirror, tmp_path):
    hub("openai/whisper-tiny")
    (tmp_path / "t.yaml").write_text("""
corpus: {name: an4-digits, test_limit: 3}
noise: {noises: {white: white}, tests: {A: {noises: [white], snrs: [30], clean: false}}}
enhancers: [none, {name: theirs, command: "cp {in} {out}"}]
recognisers: [{name: whisper, extends: pretrained, model: openai/whisper-tiny, language: en}]
""")
    run(tmp_path, "t.yaml")
    rows, results = scores(tmp_path, "t"), tmp_path / "results/t"
    provenance = yaml.safe_load((results / "provenance.yaml").read_text())

    assert wer(rows, enhancer="theirs") == wer(rows, enhancer="none") < 30
    assert provenance["digests"]["model openai/whisper-tiny"].startswith("169d4a43")
    assert "the normaliser digits" in (results / "report.html").read_text()
