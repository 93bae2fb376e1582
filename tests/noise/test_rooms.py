"""What is heard in a room, measured on the audio."""

import json
from collections import Counter

import numpy as np
import pytest
import soundfile
from helpers.mixing import (
    RATE,
    audio_by_id,
    plain_active_level,
    plain_g712,
    plain_rms_level,
    speech_like,
    table_of,
    write_speech,
)
from scipy.io import savemat

from babblebench.errors import InputError
from babblebench.kaldi.utterance import Utterance
from babblebench.noise import aachen
from babblebench.noise.copies import plan_copies
from babblebench.noise.protocols import Protocol
from babblebench.noise.rooms import Room
from babblebench.noise.settings import Mixing
from babblebench.steps.mix.mixings import one_condition
from babblebench.steps.mix.samples import mix_samples
from babblebench.steps.mix.sets import mix
from babblebench.support.catalogue import load
from babblebench.support.settings import parse_settings

SPEECH = {f"{speaker}_1": speech_like(n, seconds=0.6) for n, speaker in enumerate("ab")}


@pytest.fixture(scope="module")
def data(tmp_path_factory):
    return write_speech(tmp_path_factory.mktemp("speech") / "data", SPEECH)


def plain_t30(response, rate):
    """Schroeder's backward integral: twice the time from -5 to -35 dB."""
    curve = 10 * np.log10(np.cumsum(response[::-1].astype(float) ** 2)[::-1] + 1e-30)
    return 2 * (np.argmax(curve < curve[0] - 35) - np.argmax(curve < curve[0] - 5)) / rate


def response_of(seed, *, delay=40, seconds=0.3, rate=RATE):
    length = round(seconds * rate)
    tail = np.random.default_rng(seed).normal(0, 0.05, length) * np.logspace(0, -3, length)
    return np.r_[np.zeros(delay), 0.5, tail]


def responses_in(source, stretch="whole", rate=RATE):
    return Room(source=str(source)).responses(rate, stretch, 0)


def scaled_like(samples, other):
    return samples * np.sqrt(np.square(other, dtype=float).sum() / np.square(samples).sum())


@pytest.mark.parametrize("rate", [8000, 16000])
@pytest.mark.parametrize("seconds", [0.1, 0.3, 0.6, 1.2])
def test_a_click_dies_away_in_the_time_that_was_asked_for(seconds, rate):
    click = np.zeros(round(1.5 * seconds * rate))
    click[100] = 32000
    heard = mix_samples(click, rate, room=seconds)
    assert plain_t30(heard, rate) == pytest.approx(seconds, rel=0.03)
    assert np.flatnonzero(heard)[0] == np.abs(heard).argmax() == 100


def test_twice_the_distance_gives_four_times_the_reverberation():
    near, far = (Room(source="0.5", distance=d).responses(RATE, "test", 0)[0] for d in (1.14, 2.28))
    assert [np.square(each.taps[1:]).sum() for each in (near, far)] == pytest.approx([1, 4])


def test_a_quarter_of_the_volume_gives_four_times_the_reverberation():
    (small, *_) = Room(source="0.5", distance=1.14, volume=25).responses(RATE, "test", 0)
    assert np.square(small.taps[1:]).sum() == pytest.approx(4)


@pytest.mark.parametrize("sign", [1, -1])
def test_the_speech_is_convolved_and_aligned_on_the_direct_path(data, tmp_path, sign):
    response = sign * response_of(0)
    response[200] = 0.9  # A reflection that is stronger than the direct path.
    soundfile.write(tmp_path / "r.wav", np.c_[response, response[::-1]], RATE, "FLOAT")
    mix(data, tmp_path / "out", one_condition(None, None, room=str(tmp_path / "r.wav")))
    for speech, heard in zip(SPEECH.values(), audio_by_id(tmp_path / "out").values(), strict=True):
        expected = np.convolve(speech, response)[40:][: len(speech)]
        assert heard == pytest.approx(scaled_like(expected, speech), abs=0.51)


@pytest.mark.parametrize("room", ["0.6", "office"])
def test_the_convolution_is_that_of_kaldis_wav_reverberate(kaldi, mirror, data, tmp_path, room):
    taps = np.r_[np.zeros(30), responses_in(room)[0].taps]
    soundfile.write(tmp_path / "r.wav", np.rint(30000 * taps).astype(np.int16), RATE)
    kaldi(f"wav-reverberate --impulse-response={tmp_path}/r.wav {data}/0.wav {tmp_path}/k.wav")
    theirs = soundfile.read(tmp_path / "k.wav", dtype="int16")[0].astype(float)
    ours = mix_samples(SPEECH["a_1"], RATE, room=tmp_path / "r.wav")
    assert ours == pytest.approx(scaled_like(theirs, ours), abs=2)


def test_the_snr_is_that_of_the_reverberant_speech(data, tmp_path):
    conditions = [{}, {"room": "hall"}, {"room": "hall", "noise": "hiss", "snr": 5}]
    mixing = Mixing(rooms={"hall": 1.5}, noises={"hiss": "white"}, conditions=conditions)
    mix(data, tmp_path / "fly", mixing, threads=2)
    heard = audio_by_id(tmp_path / "fly")
    for key, dry in SPEECH.items():
        tags = ("clean", "hall+clean", "hall+hiss_5dB")
        clean, wet, noisy = (heard[f"{key[0]}-{tag}_1"] for tag in tags)
        assert np.array_equal(clean, dry)
        level = plain_active_level(plain_g712(wet))
        assert abs(level - plain_active_level(plain_g712(dry))) > 0.2
        assert level - plain_rms_level(plain_g712(noisy - wet)) == pytest.approx(5, abs=0.05)

    mix(data, tmp_path / "written", mixing, write_audio=True)
    np.testing.assert_equal(audio_by_id(tmp_path / "written"), heard)
    rows = table_of(tmp_path / "fly")[:3]
    recorded = [(row["noise"], row["room"], row["rt60"]) for row in rows]
    assert recorded == [("clean", "-", "-"), ("clean", "hall", "1.5"), ("hiss", "hall", "1.5")]
    assert rows[1]["response"] == rows[2]["response"] != "-"
    labels = (tmp_path / "fly/utt2condition").read_text().splitlines()[:3]
    assert [line.split(" a ")[1] for line in labels] == ["clean -", "hall -", "hall+hiss 5"]
    assert json.loads((tmp_path / "fly/mixing.json").read_text())["format"] == 2


def test_silence_stays_silent_in_a_room():
    assert not mix_samples(np.zeros(100), RATE, room=0.3).any()


@pytest.mark.parametrize("source", ["0.3", "own", *aachen.FILES])
def test_training_and_tests_hear_different_responses(tmp_path, request, source):
    if source in aachen.FILES:
        request.getfixturevalue("mirror")
    elif source == "own":
        for number in range(5):
            soundfile.write(tmp_path / f"{number}.wav", response_of(number), RATE)
        source = str(tmp_path)
    both = {"rooms": ["r"]}
    protocol = Protocol(rooms={"r": source}, trainings={"multi": both}, tests={"A": both})
    click = np.r_[1000, np.zeros(200)].astype(np.float32)
    heard = []
    for mixing in (protocol.training("multi"), protocol.tuning("multi"), protocol.test("A")):
        effect = mixing.rooms["r"].effect(RATE, mixing.stretch, 0)
        heard.append({effect(click, str(n)).samples.tobytes() for n in range(30)})
    assert heard[0] == heard[1]
    assert len(heard[0]) > 1
    assert not heard[0] & heard[2]


def test_the_seed_decides_the_responses(tmp_path):
    for number in range(9):
        soundfile.write(tmp_path / f"{number}.wav", response_of(number), RATE)
    for room in (0.3, tmp_path):
        heard = {mix_samples(SPEECH["a_1"], RATE, room=room, seed=n).tobytes() for n in (1, 1, 2)}
        assert len(heard) == 2


@pytest.mark.parametrize(
    ("room", "seconds"),
    [("booth", 0.2), ("meeting", 0.3), ("office", 0.56), ("lecture", 0.85), ("stairway", 0.86)],
)
def test_aachens_rooms_have_their_reverberation_times(mirror, room, seconds):
    responses = responses_in(room, rate=16000)
    assert np.mean([response.seconds for response in responses]) == pytest.approx(seconds, abs=0.05)


def test_the_direct_path_arrives_when_sound_has_crossed_the_lecture_hall(mirror):
    metres = [343 * response.direct / RATE for response in responses_in("lecture")]
    assert metres == pytest.approx([2.25, 4.0, 5.56, 7.1, 8.68, 10.2], abs=0.25)


def test_a_folder_gives_what_responses_it_can_at_the_speechs_rate(tmp_path, capsys):
    wide = response_of(0, delay=240, rate=48000)
    soundfile.write(tmp_path / "=a\tb.flac", wide, 48000, "PCM_24")
    savemat(tmp_path / "air.mat", {"h_air": wide, "air_info": {"fs": 48000}})
    savemat(tmp_path / "other.mat", {"h": wide})
    soundfile.write(tmp_path / "zeros.wav", np.zeros(100), RATE)
    soundfile.write(tmp_path / "sweep.wav", np.sin(np.arange(RATE) ** 2 / 9000) / 2, RATE)
    responses = responses_in(tmp_path)
    assert [response.direct for response in responses] == [40, 40]
    assert [response.seconds for response in responses] == pytest.approx([0.3] * 2, abs=0.03)
    said = capsys.readouterr().err
    for cause in ("other.mat: not a MATLAB", "zeros.wav: is silent", "sweep.wav: does not die"):
        assert cause in said


def test_the_name_of_a_response_stays_text_in_the_table(data, tmp_path):
    soundfile.write(tmp_path / "=a\tb.wav", response_of(0), RATE)
    mix(data, tmp_path / "out", one_condition(None, None, room=str(tmp_path / "=a\tb.wav")))
    assert {row["response"] for row in table_of(tmp_path / "out")} == {"'=a?b.wav"}
    assert len(audio_by_id(tmp_path / "out")) == 2


def test_multicondition_training_is_balanced_over_rooms_and_noises():
    training = {"rooms": ["none", "r"], "noises": ["clean", "n"], "snrs": [20, 10]}
    protocol = Protocol(
        rooms={"r": 0.5, "unused": "office"},
        noises={"n": "white"},
        trainings={"multi": training, "quiet": {"rooms": ["r"]}},
        tests={"A": {}},
    )
    sources = [Utterance(f"s_{n:02}", "s") for n in range(70)]
    multi, quiet = (
        Counter(copy.utterance.origin[2:] for copy in plan_copies(sources, m, 0, keep_ids=False))
        for m in map(protocol.training, ("multi", "quiet"))
    )
    noisy = {(label, snr): 10 for label in ("n", "r+n") for snr in (20, 10)}
    assert multi == {("clean", None): 20, ("r", None): 10} | noisy
    assert quiet == {("clean", None): 35, ("r", None): 35}
    assert not protocol.training("multi").downloads
    assert protocol.credits()[1:] == [
        "Room 'r': simulated, with a reverberation time of 0.5 s at 2 m."
    ]


def test_the_rooms_protocol_tests_in_rooms_and_noises_that_training_lacks():
    protocol = parse_settings(Protocol, load("noise", "rooms"))
    multi, measured = protocol.training("multi"), protocol.test("measured-noisy")
    assert not multi.sources().keys() & measured.sources().keys()
    assert protocol.test("measured").downloads
    assert "Room 'office': measured, 'office' in the Aachen" in " ".join(protocol.credits())


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ("rooms: {r: ofice}", "Did you mean 'office'"),
        ("rooms: {r: 600}", "in seconds, from 0.05 to 10"),
        ("rooms: {none: 0.5}", "stands for no room"),
        ("rooms: {white: 0.5}", "both a room and a noise"),
        ("rooms: {hall: 0.5}\ntests: {A: {rooms: [hal]}}", "not under `rooms`. Did you mean"),
        ("tests: {A: {noises: [clean]}}", "is no noise"),
        (
            "rooms: {one: own/r.wav, all: own}\ntrainings: {m: {rooms: [all]}}\n"
            "tests: {A: {rooms: [one]}}",
            "would both hear .*own/r.wav",
        ),
    ],
)
def test_a_faulty_room_is_refused(tmp_path, lines, message):
    (tmp_path / "own").mkdir()
    (tmp_path / "own/r.wav").touch()
    (tmp_path / "mine.yaml").write_text(f"extends: white\n{lines}\n")
    with pytest.raises(InputError, match=f"(?s)mine.yaml.*{message}"):
        parse_settings(Protocol, load("noise", str(tmp_path / "mine.yaml")))
