"""The checks of a design, on speech and noise with faults planted in them."""

import re
from pathlib import Path

import numpy as np
import pytest
import soundfile
from helpers.results import SMALL, reported, rows_of, write_speech

from babblebench.recipe.grid import Grid
from babblebench.recipe.load import read_recipe
from babblebench.scoring.design import NOISE
from babblebench.scoring.overlap import Waveforms
from babblebench.steps.report.design import check_data, read_splits
from babblebench.support.axes import DataSet

pytestmark = pytest.mark.usefixtures("in_scratch")

OWN_NOISES = """noise:
  noises: {hum: hum.wav, drone: drone.wav}
  trainings: {clean: {noises: [hum], snrs: [10]}}
  tests: {A: {noises: [drone], snrs: [10]}}
"""


def sound(seed, length=8000):
    return np.random.default_rng(seed).uniform(-0.5, 0.5, length)


def grid_of(text=SMALL + "sets: [A]\n"):
    Path("test.yaml").write_text(text)
    return Grid(read_recipe(Path("test.yaml")))


def checked(grid):
    checks = check_data(grid, read_splits(grid))
    return {check.subject.split()[1]: check for check in checks}


def cautions(results):
    return " ".join((results / "summary.txt").read_text().partition("Caution")[2].split())


def test_test_audio_is_found_in_training_by_its_sound_and_not_by_its_name():
    grid = grid_of()
    train, test = (
        grid.speech_folder(DataSet.parse(name), "whole") for name in ("train-clean", "test-A")
    )
    write_speech(test, {"ann-1": sound(1), "ann-2": sound(2)})
    write_speech(train, {"ann-1": sound(3), "bob-1": sound(4)})
    before = checked(grid)
    write_speech(train, {"bob-1": sound(4), "bob-7": sound(2) / 3}, suffix=".flac")
    after = checked(grid)

    assert (before["audio"].status, before["speakers"].status) == ("passed", "caution")
    assert "1 of the 1 test speakers are also in training (ann)" in before["speakers"].finding
    assert (after["audio"].status, after["speakers"].status) == ("caution", "passed")
    assert (
        "1 of the 2 test utterances are also in training (ann-2 as bob-7)" in after["audio"].finding
    )


def test_two_takes_of_one_tone_are_not_the_same_audio():
    tone = 0.2 * np.sin(np.arange(8000))
    first, second = (tone + sound(seed) / 30 for seed in (1, 2))
    known = Waveforms([("first", first)])

    assert (known.copies_of(second), known.copies_of(-first / 2)) == ([], ["first"])


@pytest.mark.parametrize(("start", "status"), [(0.1, "caution"), (0.45, "passed")])
def test_overlapping_segments_of_one_recording_are_found(start, status):
    grid = grid_of()
    soundfile.write("talk.wav", sound(1), 8000)
    for data, times in {"train-clean": "0 0.5", "test-A": f"{start} {start + 0.3}"}.items():
        (folder := grid.speech_folder(DataSet.parse(data), "whole")).mkdir(parents=True)
        (folder / "wav.scp").write_text(f"talk {Path('talk.wav').resolve()}\n")
        (folder / "segments").write_text(f"{data} talk {times}\n")
        (folder / "utt2spk").write_text(f"{data} {data}\n")

    assert checked(grid)["audio"].status == status


def test_speech_that_is_gone_is_not_called_checked():
    assert checked(grid_of())["audio"].status == "not checked"


@pytest.mark.parametrize(("repeats", "status"), [(True, "caution"), (False, "passed")])
def test_a_noise_that_repeats_the_training_noise_is_found(repeats, status):
    def rumble(seed):
        hum = 0.3 * np.sin(np.arange(80_000) * 2 * np.pi / 80)  # Alike in any two stretches.
        return hum + np.convolve(sound(seed, 80_000), np.ones(40) / 40, "same")

    soundfile.write("hum.wav", np.r_[rumble(1), rumble(2)], 16000)
    second_half = np.roll(rumble(1), 12_340) / 2 if repeats else rumble(4)
    soundfile.write("drone.wav", np.r_[rumble(3), second_half], 16000)
    check = checked(grid_of(SMALL.replace("noise: demo\n", OWN_NOISES)))["noise"]

    assert check.status == status
    assert ("drone as hum" in check.finding) == repeats


def test_scores_on_the_dev_set_share_the_training_noise():
    assert checked(grid_of("extends: demo\n"))["noise"].status == "passed"
    assert checked(grid_of("extends: demo\nevaluate_on: dev\n"))["noise"].status == "caution"


def test_too_few_speakers_for_any_result_are_named():
    by_speaker = SMALL + "sets: [C]\npairing: speaker\n"

    assert "too few speakers, 6, for any result" in cautions(reported(by_speaker, speakers=6))
    assert "too few" not in cautions(reported(by_speaker, speakers=7, utterances=14))


def test_one_speaker_gives_no_verdict_over_speakers():
    results = reported(SMALL + "sets: [C]\nreplicas: 5\n", speakers=1)

    assert {row["verdict"] for row in rows_of(results / "significance.csv")} == {"inconclusive"}
    assert "or set `pairing: utterance`" in cautions(results)


def test_replicas_that_came_out_identical_are_named():
    def errors(cell, condition, number):
        return number % 4 + (cell["frontend"] != "mfcc" and int(cell["replica"][-1]))

    found = cautions(reported(SMALL + "sets: [C]\nreplicas: 5\n", errors))

    assert "Some replicas of mfcc came out identical" in found


def test_what_a_front_end_loses_on_clean_speech_is_tested():
    def errors(cell, condition, number):
        is_fbank = cell["frontend"] == "fbank"
        return 1 + 2 * is_fbank if condition.noise == "clean" else 6 - 3 * is_fbank

    results = reported(SMALL, errors)
    rows = rows_of(results / "clean.csv")

    assert [(row["a"], row["verdict"]) for row in rows] == [
        ("mfcc", "equivalent"),
        ("fbank", "worse"),
    ]
    assert rows[1]["family_size"] == "2"
    assert "on clean speech, in points: fbank by 20.0" in cautions(results)
    assert re.search(r"fbank .* \+20\.0 .* worse", (results / "tables.md").read_text())
    assert len(rows_of(results / "significance.csv")) == 3


@pytest.mark.parametrize(
    ("training", "dev", "test", "shared"),
    [
        ("bank: all", "bank: all", "bank: all", None),
        ("bank: everyday", "bank: everyday", "bank: everyday", None),
        ("bank: all/home", "noises: [white]", "bank: all", "all/home/1.wav as home/1.wav"),
        ("bank: copy", "noises: [white]", "bank: all", "all/2.wav as copy/other.wav"),
        ("noises: [white]", "bank: copy", "bank: all", "copy/other.wav in tuning"),
        ("noises: [street]", "noises: [white]", "bank: everyday", "city as street"),
    ],
)
def test_a_recording_of_a_bank_that_was_heard_before_the_test_is_named(training, dev, test, shared):
    files = {"all/home/1.wav": 1, "all/2.wav": 2, "all/3.wav": 3, "copy/other.wav": 2}
    for name, seed in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        soundfile.write(name, sound(seed), 8000)
    training, dev, test = (f"{{{each}, snrs: [10]}}" for each in (training, dev, test))
    noise = f"""noise:
  noises: {{white: white, street: street}}
  trainings: {{clean: {training}}}
  dev: {dev}
  tests: {{A: {test}}}
tune: true
"""
    grid = grid_of(re.sub(r"(?m)^(noise|tune):.*\n", "", SMALL) + noise)
    check = next(each for each in check_data(grid, []) if each.subject == NOISE)
    assert (shared or "different stretches") in check.finding
