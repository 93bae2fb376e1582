"""What training has heard is never heard in a test: from the protocol to the samples."""

import numpy as np
import pytest
import soundfile
from helpers.mixing import (
    RATE,
    heard,
    plain_active_level,
    plain_g712,
    plain_rms_level,
    share,
    speech_like,
    table_of,
    tone,
    write_speech,
)

from babblebench.noise.protocols import Protocol
from babblebench.steps.mix.sets import mix

SPEECH = {f"{speaker}_1": speech_like(n) for n, speaker in enumerate("abc")}
SETS = {
    "training": lambda protocol: protocol.training("multi"),
    "dev": lambda protocol: protocol.tuning("multi"),
    "test": lambda protocol: protocol.test("A"),
    "test on dev": lambda protocol: protocol.test("A", on_dev=True),
}


@pytest.fixture(scope="module")
def data(tmp_path_factory):
    return write_speech(tmp_path_factory.mktemp("speech") / "data", SPEECH)


def protocol_of(noise, snrs=None, **settings):
    both = {"noises": ["n"], **(snrs or {"snrs": [0]})}
    trainings, tests = {"multi": both | {"clean_share": 0}}, {"A": both | {"clean": False}}
    return Protocol(noises={"n": noise}, trainings=trainings, tests=tests, **settings)


def added(data, out, mixing, **options):
    """The noise in each utterance."""
    mix(data, out, mixing, **options)
    return {key: samples - SPEECH[key] for (key, _), samples in heard(out).items()}


@pytest.mark.parametrize("name", SETS)
@pytest.mark.parametrize("snrs", [{"snrs": [0]}, {"speaker_snrs": [0, 5]}])
def test_only_tests_hear_the_second_half_of_each_recording(data, tmp_path, name, snrs):
    (tmp_path / "n").mkdir()
    for file in ("1.wav", "2.wav"):
        soundfile.write(tmp_path / "n" / file, np.r_[tone(500, 2), tone(2000, 2)], RATE)
    mixing = SETS[name](protocol_of(str(tmp_path / "n"), snrs))
    hertz = 2000 if name == "test" else 500
    for noise in added(data, tmp_path / "out", mixing).values():
        assert share(noise, hertz - 5, hertz + 5) > 0.9999


@pytest.mark.parametrize("source", ["white", "train"])
def test_a_built_in_noise_has_one_track_for_training_and_dev_and_another_for_tests(
    data, tmp_path, request, source
):
    if source == "train":
        request.getfixturevalue("mirror")
    tracks = {}
    for name in ("training", "dev", "test"):
        mix(data, tmp_path / name, SETS[name](protocol_of(source)))
        tracks[name] = np.fromfile(tmp_path / name / "noise-0.f32", "<f4")[: 3 * RATE]
    assert np.array_equal(tracks["training"], tracks["dev"])
    assert abs(np.corrcoef(tracks["training"], tracks["test"])[0, 1]) < 0.2


@pytest.mark.parametrize(
    ("name", "spoken"),
    [("training", {400, 1200, 2000}), ("dev", {400, 1200, 2000}), ("test", {1600, 2400})],
)
def test_babble_in_a_test_has_no_tested_speaker_and_no_utterance_of_training(
    data, tmp_path, name, spoken
):
    voices = {"a_1": 400, "a_2": 800, "x_1": 1200, "x_2": 1600, "y_1": 2000, "y_2": 2400}
    speech = {key: 20 * hertz * tone(hertz, 5) for key, hertz in voices.items()}
    talkers = write_speech(tmp_path / "talk", speech)
    protocol = protocol_of({"source": "babble", "talkers": 1})
    mix(data, tmp_path / "out", SETS[name](protocol), babble_from=talkers)
    track = np.fromfile(tmp_path / "out/noise-0.f32", "<f4")
    shares = {hertz: share(track, hertz - 50, hertz + 50) for hertz in voices.values()}
    # Alike, however loud each talker was recorded.
    assert shares == pytest.approx({f: (f in spoken) / len(spoken) for f in shares}, abs=0.02)


def test_babble_sums_as_many_talkers_as_were_asked_for(data, tmp_path):
    hiss = 1000 * np.random.default_rng(0).standard_normal((7, 3 * RATE + 11))
    talkers = write_speech(tmp_path / "talk", {f"x_{n}": row for n, row in enumerate(hiss)})
    powers = []
    for count in (1, 4):
        mixing = protocol_of({"source": "babble", "talkers": count}).training("multi")
        mix(data, tmp_path / "out", mixing, babble_from=talkers)
        powers.append(np.fromfile(tmp_path / "out/noise-0.f32", "<f4").var())
    assert powers[1] / powers[0] == pytest.approx(4, rel=0.05)


@pytest.mark.parametrize("name", SETS)
@pytest.mark.parametrize(("weighting", "weigh"), [("g712", plain_g712), ("none", np.asarray)])
def test_every_set_has_the_protocols_weighting(data, tmp_path, name, weighting, weigh):
    soundfile.write(tmp_path / "hum.wav", tone(100, 4), RATE)  # Which G.712 all but removes.
    mixing = SETS[name](protocol_of(str(tmp_path / "hum.wav"), {"snrs": [20]}, weighting=weighting))
    for key, noise in added(data, tmp_path / "out", mixing).items():
        snr = plain_active_level(weigh(SPEECH[key])) - plain_rms_level(weigh(noise)[800:])
        assert snr == pytest.approx(20, abs=0.1)


def test_the_seed_decides_the_noise_the_cuts_and_the_speakers_snrs(data, tmp_path):
    mixing = protocol_of("white", {"speaker_snrs": [0, 20]}).test("A")
    drawn = []
    for out, seed in ((tmp_path / "a", 1), (tmp_path / "b", 1), (tmp_path / "c", 2)):
        mix(data, out, mixing, seed=seed)
        offsets, snrs = ({row[column] for row in table_of(out)} for column in ("offset", "snr"))
        assert len(offsets) == len(snrs) == len(SPEECH)
        drawn.append(({(out / "noise-0.f32").read_bytes()[:100]}, offsets, snrs))
    assert drawn[0] == drawn[1]
    assert not any(one & other for one, other in zip(drawn[0], drawn[2], strict=True))
