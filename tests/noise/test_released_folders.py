"""A folder that the first release mixed, in /tmp/study, and the audio that it wrote of it."""

import shutil
from pathlib import Path

import numpy as np
import pytest
import soundfile
from helpers.mixing import audio_by_id

from babblebench.scoring.signal_measures import si_sdr
from babblebench.steps.measure import measure
from babblebench.steps.mix.mixings import read_mixing
from babblebench.steps.mix.sets import mix

RELEASED = Path(__file__).parents[1] / "released/noise"
HEARD = {path.stem: soundfile.read(path, dtype="int16")[0] for path in RELEASED.glob("heard/*")}


@pytest.fixture
def study(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(RELEASED, tmp_path / "study"))
    scp = Path("mixed/wav.scp")
    scp.write_text(scp.read_text().replace("/tmp/study", str(Path.cwd())))


def test_it_still_gives_the_same_audio(study):
    assert len(HEARD) == 4
    np.testing.assert_equal(audio_by_id(Path("mixed")), HEARD)


def test_it_is_measured_against_the_speech_that_it_holds(study):
    rows = measure(Path("mixed"), Path("measured"), clean=Path("speech"), channel="g712")
    found = {row.utterance: row.si_sdr for row in rows}
    assert found["a-clean_1"] == np.inf
    assert found["a-hum_-5dB_1"] == pytest.approx(si_sdr(HEARD["a-clean_1"], HEARD["a-hum_-5dB_1"]))


def test_the_same_settings_still_give_the_same_folder(study):
    mix(Path("speech"), Path("again"), read_mixing(Path("set.yaml")), seed=7)
    np.testing.assert_equal(audio_by_id(Path("again")), HEARD)
    for name in ("mixing.json", "speech.i16", "utt2spk", "utt2condition", "utt2dur"):
        assert Path("again", name).read_bytes() == Path("mixed", name).read_bytes()
