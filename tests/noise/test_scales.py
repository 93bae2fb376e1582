"""The same SNR, on whatever scale the speech or the noise was saved."""

import numpy as np
import pytest
import soundfile
from helpers.mixing import (
    RATE,
    heard,
    mixing_of,
    plain_active_level,
    plain_rms_level,
    speech_like,
    table_of,
    write_speech,
)

from babblebench.steps.mix.sets import mix

SPEECH = np.r_[np.zeros(RATE), speech_like(0), np.zeros(2 * RATE)]


def saved_as(folder, utterances, subtype="FLOAT"):
    write_speech(folder, dict.fromkeys(utterances, SPEECH))
    for number, samples in enumerate(utterances.values()):
        soundfile.write(folder / f"{number}.wav", samples, RATE, subtype)
    return folder


def snr_of(mixture):
    speech = SPEECH * (mixture @ SPEECH) / (SPEECH @ SPEECH)
    return plain_active_level(speech) - plain_rms_level(mixture - speech)


@pytest.mark.parametrize(
    ("scale", "subtype"),
    [(1, "FLOAT"), (6, "FLOAT"), (50, "FLOAT"), (2**15, "FLOAT"), (2**23, "FLOAT"),
     (2**31, "DOUBLE"), (1e20, "FLOAT"), (0.02, "PCM_24"), (2**-8, "PCM_32"), (2**-16, "PCM_32"),
     (2**-15, "FLOAT"), (1e-20, "FLOAT")],
)  # fmt: skip
def test_speech_gets_its_snr_at_any_scale(tmp_path, scale, subtype):
    data = saved_as(tmp_path / "data", {"a_1": SPEECH / 32768 * scale}, subtype)
    mix(data, tmp_path / "out", mixing_of(snrs=[20], weighting="none", clean=True))
    mixtures = heard(tmp_path / "out")
    assert snr_of(mixtures["a_1", 20]) == pytest.approx(20, abs=0.1)
    gain = float(table_of(tmp_path / "out")[0]["speech_gain"])
    assert mixtures["a_1", None] == pytest.approx(SPEECH * scale * gain, abs=0.6)


def test_floats_on_the_16_bit_scale_give_the_mixtures_of_16_bit_files(tmp_path, capsys):
    speech = {"a_1": SPEECH, "a_2": np.rint(SPEECH / 10), "b_1": SPEECH[::-1]}
    mixing = mixing_of({"source": "babble", "talkers": 1}, channel="g712")
    mix(write_speech(tmp_path / "pcm", speech), tmp_path / "expected", mixing)
    assert "rescaled" not in capsys.readouterr().err
    mix(saved_as(tmp_path / "floats", speech), tmp_path / "out", mixing)
    assert "warning: 3 utterances lie far outside the range" in capsys.readouterr().err
    np.testing.assert_equal(heard(tmp_path / "out"), heard(tmp_path / "expected"))


@pytest.mark.parametrize("scale", [1e-20, 1e-6, 2**15, 1e20])
def test_the_scale_of_a_noise_does_not_matter(tmp_path, scale):
    noise = np.random.default_rng(0).uniform(-0.5, 0.5, 10 * RATE)
    data = write_speech(tmp_path / "data", {"a_1": SPEECH})
    for name, gain in {"plain": 1, "scaled": scale}.items():
        soundfile.write(tmp_path / "n.wav", noise * gain, 2 * RATE, "FLOAT")
        mix(data, tmp_path / name, mixing_of(tmp_path / "n.wav"))
    plain, scaled = (heard(tmp_path / name)["a_1", 10] for name in ("plain", "scaled"))
    assert np.abs(plain - scaled).max() <= 1


@pytest.mark.parametrize(("weighting", "warns"), [("none", True), ("g712", False)])
def test_a_constant_offset_that_would_count_as_speech_is_reported(
    tmp_path, capsys, weighting, warns
):
    data = write_speech(tmp_path / "data", {"a_1": SPEECH + 20, "a_2": SPEECH + 2000})
    mix(data, tmp_path / "out", mixing_of(weighting=weighting))
    assert ("too much noise (a_2)" in capsys.readouterr().err) == warns
