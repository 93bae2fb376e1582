"""Banks of noise: who hears which recording, and that the samples are what the tables say."""

import csv
import os
import shutil
import tracemalloc
from collections import Counter
from pathlib import Path

import numpy as np
import pytest
import soundfile
from helpers.mixing import (
    RATE,
    audio_by_id,
    plain_active_level,
    plain_g712,
    plain_rms_level,
    share,
    speech_like,
    table_of,
    tone,
    write_speech,
)

import babblebench
from babblebench.errors import InputError
from babblebench.kaldi.datadir import read_data_dir
from babblebench.noise.banks import Bank
from babblebench.noise.protocols import Protocol
from babblebench.noise.tapes import Tape, margin_at
from babblebench.steps.mix.mixings import one_condition
from babblebench.steps.mix.sets import mix
from babblebench.steps.score.count import count
from babblebench.support import catalogue
from babblebench.support.documents import document_of
from babblebench.support.settings import parse_settings

SPEECH = {f"{s}_{n}": speech_like(n + ord(s), seconds=0.8) for s in "abcd" for n in range(3)}
# Each recording is a tone of its own: its file, then its pitch, rate and channels.
TONES = {
    "bank/home/1.wav": ("home/1.wav", 500, 8000, 1),
    "bank/home/deep/1.wav": ("home/deep/1.wav", 800, 44100, 2),
    "bank/home/1.flac": ("home/1.flac", 1100, 16000, 1),
    "bank/the%20street/1.wav": ("the street/1.wav", 1400, 48000, 3),
    "bank/the%20street/ä%09'%25.WAV": ("the street/ä\t'%.WAV", 1700, 8000, 1),
    "bank/loose.wav": ("loose.wav", 2000, 22050, 1),
}


def write(path, samples, rate=RATE):
    path.parent.mkdir(parents=True, exist_ok=True)
    soundfile.write(path, samples, rate)
    return path


def hiss(seconds, seed=0):
    return 0.1 * np.random.default_rng(seed).standard_normal(round(seconds * RATE))


@pytest.fixture(scope="module")
def data(tmp_path_factory):
    return write_speech(tmp_path_factory.mktemp("speech") / "data", SPEECH)


@pytest.fixture
def bank(tmp_path):
    for name, hertz, rate, channels in TONES.values():
        write(tmp_path / "bank" / name, np.tile(tone(hertz, 2, rate), (channels, 1)).T, rate)
    return tmp_path / "bank"


def protocol_of(test, training=None, **more):
    values = {"trainings": {"multi": training or {}}, "tests": {"A": test}, **more}
    return parse_settings(Protocol, document_of(values, "test"))


def set_of(bank, **settings):
    return protocol_of({"bank": str(bank), "snrs": [10], **settings}).test("A")


def noisy(folder):
    return [u for u in read_data_dir(folder).utterances if u.bank_noise]


def dealt(folder):
    return {u.id: u.bank_noise.recording for u in noisy(folder)}


def test_each_utterance_is_in_the_recording_that_is_named_and_at_its_snr(data, bank, tmp_path):
    mix(data, tmp_path / "out", set_of(bank, snrs=[10, 0]))
    audio = audio_by_id(tmp_path / "out")
    assert len(noisy(tmp_path / "out")) == 24
    for utterance in noisy(tmp_path / "out"):
        speech, hertz = SPEECH[utterance.origin.source], TONES[utterance.bank_noise.recording][1]
        noise = audio[utterance.id] - speech
        snr = plain_active_level(plain_g712(speech)) - plain_rms_level(plain_g712(noise))
        assert share(noise, hertz - 20, hertz + 20) > 0.98
        assert snr == pytest.approx(utterance.origin.snr, abs=0.1)
    assert np.array_equal(audio["a-clean_1"], SPEECH["a_1"])


def test_recordings_go_equally_often_to_other_speakers_and_utterances(data, bank, tmp_path):
    mix(data, tmp_path / "out", set_of(bank, snrs=[10, 0], hearings=2))
    for snr in (10, 0):
        own = [u for u in noisy(tmp_path / "out") if u.origin.snr == snr]
        meetings = Counter((u.origin.speaker, u.bank_noise.recording) for u in own)
        assert meetings == {(speaker, name): 1 for speaker in "abcd" for name in TONES}


def test_a_deal_changes_the_recordings_and_cuts_alone(data, bank, tmp_path):
    mixing = set_of(bank, snrs=[], speaker_snrs=[0, 20])
    first, again, other = (tmp_path / name for name in "123")
    for out, deal, threads in ((first, 1, 1), (again, 1, 3), (other, 2, 1)):
        mix(data, out, mixing, deal=deal, threads=threads)
    np.testing.assert_equal(audio_by_id(first), audio_by_id(again))
    assert (first / "utt2condition").read_text() == (other / "utt2condition").read_text()
    assert dealt(first) != dealt(other)
    assert all(
        a["offset"] != b["offset"] for a, b in zip(*map(table_of, (first, other)), strict=True)
    )


def test_a_condition_does_not_depend_on_the_others_or_on_being_written(data, bank, tmp_path):
    mix(data, tmp_path / "one", set_of(bank), write_audio=True)
    mix(data, tmp_path / "two", set_of(bank, snrs=[20, 10]))
    one, two = audio_by_id(tmp_path / "one"), audio_by_id(tmp_path / "two")
    np.testing.assert_equal(one, {key: two[key] for key in one})


def test_it_follows_a_room_and_passes_through_the_channel(data, tmp_path):
    write(tmp_path / "bank/both.wav", tone(50, 2) + tone(1000, 2))
    test = {"bank": str(tmp_path / "bank"), "snrs": [10], "noises": ["clean"], "rooms": ["hall"]}
    protocol = protocol_of(test | {"channel": "g712"}, rooms={"hall": 0.3})
    mix(data, tmp_path / "out", protocol.test("A"))
    audio = audio_by_id(tmp_path / "out")
    assert share(audio["a-hall+bank_10dB_1"] - audio["a-hall+clean_1"], 980, 1020) > 0.95
    assert {u.origin.noise for u in noisy(tmp_path / "out")} == {"hall+bank"}


def test_counts_carry_the_recording_and_its_kind(data, bank, tmp_path):
    mix(data, out := tmp_path / "out", set_of(bank))
    count(tmp_path / "counts.csv", out, [out / "text"])
    with (tmp_path / "counts.csv").open(encoding="utf-8") as stream:
        rows = list(csv.DictReader(stream))
    table = dict(map(str.split, (out / "utt2noise").read_text(encoding="utf-8").splitlines()))
    assert {row["utterance"]: row["recording"] for row in rows if row["recording"]} == table
    kinds = ["home"] * 3 + ["the%20street"] * 2 + [""]
    assert {(row["noise"], row["recording"], row["noise_kind"]) for row in rows} == {
        ("clean", "", ""),
        *(("bank", name, kind) for name, kind in zip(TONES, kinds, strict=True)),
    }


def test_useless_files_are_listed_and_the_rest_still_dealt_evenly(data, bank, tmp_path, capsys):
    write(bank / "silent.wav", np.zeros(3 * RATE))
    write(bank / "constant.wav", np.full(3 * 44100, 0.1), 44100)
    write(bank / "dither.wav", np.random.default_rng(0).integers(-1, 2, 3 * RATE, np.int16))
    write(bank / "short.wav", hiss(0.2))
    for name in ("broken.wav", "cover.png", "LICENSE"):
        (bank / name).write_text("no audio")
    mix(data, tmp_path / "out", set_of(bank))
    assert Counter(dealt(tmp_path / "out").values()) == dict.fromkeys(TONES, 2)
    said = capsys.readouterr().err
    assert "leaves out 6" in said
    assert "LICENSE" not in said


def test_a_bank_with_nothing_to_hear_is_refused(data, tmp_path):
    write(tmp_path / "bank/silent.wav", np.zeros(3 * RATE))
    with pytest.raises(InputError, match=r"(?s)none of its files can be used.*is silent"):
        mix(data, tmp_path / "out", set_of(tmp_path / "bank"))


def test_a_name_that_is_no_text_and_a_dead_first_channel_are_heard(data, tmp_path):
    file = write(tmp_path / "bank/a.wav", np.c_[hiss(2) / 1000, tone(700, 2)])
    file.rename(file.with_name(os.fsdecode(b"\xe4.wav")))
    mix(data, tmp_path / "out", set_of(tmp_path / "bank"))
    assert set(dealt(tmp_path / "out").values()) == {"bank/%E4.wav"}
    assert share(audio_by_id(tmp_path / "out")["a-bank_10dB_1"] - SPEECH["a_1"], 680, 720) > 0.98


def test_microphones_of_one_scene_get_a_warning(data, tmp_path, capsys):
    for name in ("ch01", "ch02"):
        write(tmp_path / f"bank/TBUS/{name}.wav", hiss(2))
    mix(data, tmp_path / "out", set_of(tmp_path / "bank"))
    assert "named like microphones" in " ".join(capsys.readouterr().err.split())


@pytest.mark.parametrize(
    "pause", [hiss(100) / 100, np.zeros(100 * RATE), np.full(100 * RATE, 0.05)]
)
@pytest.mark.parametrize("seconds", [20, 100])
def test_no_cut_comes_from_a_pause(tmp_path, pause, seconds):
    pause = pause[: seconds * RATE]
    tape = Tape([write(tmp_path / "a.wav", np.r_[pause, hiss(3), pause])], RATE, "none")
    starts = [tape.draw_offset(RATE, np.random.default_rng(n)) / RATE for n in range(100)]
    assert seconds - 1 < min(starts) < seconds
    assert seconds + 2 < max(starts) < seconds + 3


@pytest.mark.parametrize("seconds", [2, 70])
def test_a_cut_is_the_recording_from_its_offset_and_wraps_round(tmp_path, seconds):
    samples = np.rint(32768 * hiss(seconds))
    tape = Tape([write(tmp_path / "a.wav", samples.astype(np.int16))], RATE, "g712")
    for offset in (0, 12345, len(samples) - 1):
        wanted = samples.take(range(offset, offset + 3 * RATE), mode="wrap")
        cut = tape.cut(offset, 3 * RATE)[margin_at(RATE) : -margin_at(RATE)]
        np.testing.assert_allclose(cut, wanted - wanted.mean(), atol=0.01)


def test_a_long_recording_is_heard_throughout_with_little_memory_and_disk(data, bank, tmp_path):
    write(tmp_path / "long/a.wav", np.tile((32768 * hiss(10)).astype(np.int16), 180))
    mix(data, tmp_path / "small", set_of(bank, hearings=3))
    tracemalloc.start()
    mix(data, tmp_path / "large", set_of(tmp_path / "long", hearings=3))
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < (tmp_path / "long/a.wav").stat().st_size * 0.75
    small, large = (
        sum(file.stat().st_size for file in (tmp_path / name).iterdir())
        for name in ("small", "large")
    )
    assert large == pytest.approx(small, rel=0.01)
    assert {int(row["offset"]) // (600 * RATE) for row in table_of(tmp_path / "large")} == {0, 1, 2}


def parts_of(protocol):
    mixings = protocol.training("multi"), protocol.tuning("multi"), protocol.test("A")
    banks = (bank for mixing in mixings for bank in mixing.heard_banks.values())
    return [{each.noise.recording for each in bank.recordings()} for bank in banks]


def test_a_folder_that_training_and_test_share_is_parted(data, bank, tmp_path):
    both = {"bank": str(bank), "snrs": [10]}
    protocol = protocol_of(both, both)
    training, dev, test = parts_of(protocol)
    assert list(map(len, (training, dev, test))) == [2, 1, 3]
    assert training | dev | test == set(TONES)
    mixings = protocol.training("multi"), protocol.test("A", on_dev=True), protocol.test("A")
    for mixing, part in zip(mixings, (training, dev, test), strict=True):
        mix(data, tmp_path / "out", mixing)
        assert set(dealt(tmp_path / "out").values()) == part


def test_a_folder_of_one_cannot_be_parted(data, tmp_path):
    both = {"bank": str(write(tmp_path / "bank/a.wav", hiss(2)).parent), "snrs": [10]}
    with pytest.raises(InputError, match="train gets none"):
        mix(data, tmp_path / "out", protocol_of(both, both).training("multi"))


@pytest.mark.parametrize(
    ("test", "message"),
    [
        ({"bank": "everyday"}, "has no SNR"),
        ({"bank": "evryday", "snrs": [5]}, "neither a bank nor.*everyday"),
        ({"bank": "everyday", "noises": ["n"], "snrs": [5]}, "`bank` or `noises`, not both"),
        ({"noises": ["n"], "snrs": [5], "hearings": 2}, "are for a `bank`"),
        ({"bank": __file__, "snrs": [5]}, "is one file"),
    ],
)
def test_a_set_that_cannot_be_meant_is_refused(test, message):
    with pytest.raises(InputError, match=message):
        protocol_of(test, noises={"n": "white"})


def test_the_command_keeps_ids_and_python_draws_a_recording_for_each(data, bank, tmp_path):
    mixing = one_condition(None, 5, bank=str(bank))
    mix(data, tmp_path / "out", mixing, write_audio=True, keep_ids=True)
    assert dealt(tmp_path / "out").keys() == SPEECH.keys()
    speech, pitches = SPEECH["a_1"], set()
    for number in range(40):
        noise = babblebench.mix(speech, RATE, bank=bank, snr=5, utterance=str(number)) - speech
        pitches.add(round(np.abs(np.fft.rfft(noise, RATE)).argmax()))
        snr = plain_active_level(plain_g712(speech)) - plain_rms_level(plain_g712(noise))
        assert snr == pytest.approx(5, abs=0.1)
    assert pitches == {hertz for _, hertz, _, _ in TONES.values()}


def test_the_built_in_bank_has_three_parts_and_credits_each_recording():
    built_in = parse_settings(Protocol, catalogue.load("noise", "bank"))
    mixings = built_in.training("multi"), built_in.tuning("clean"), built_in.test("bank")
    parts = [mixing.heard_banks["everyday"].recordings() for mixing in mixings]
    assert list(map(len, parts)) == [12, 12, 37]
    assert len({each.noise.recording for part in parts for each in part}) == 61
    assert len(built_in.credits()) == 61
    assert built_in.tuning("multi") == built_in.tuning("clean")


def test_a_built_in_recording_is_its_files_in_order(mirror):
    recording = next(r for r in Bank(source="everyday").recordings() if r.noise[0] == "dog-1")
    first, second = files = recording.fetch()
    assert (first.name, second.name) == ("dog-1a.ogg", "dog-1b.ogg")
    start, rate = soundfile.read(first)
    wanted = soundfile.read(second, always_2d=True)[0][:, 0]
    cut = Tape(files, rate, "none").cut(len(start), len(wanted))[margin_at(rate) :]
    assert np.corrcoef(cut[: len(wanted)], wanted)[0, 1] > 0.9999


def test_a_stored_folder_of_a_bank_gives_its_audio_without_the_bank(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(Path(__file__).parents[1] / "released/bank", tmp_path / "a"))
    scp = Path("mixed/wav.scp")
    scp.write_text(scp.read_text().replace("/tmp/study", str(Path.cwd())))
    heard = {path.stem: soundfile.read(path, dtype="int16")[0] for path in Path().glob("heard/*")}
    np.testing.assert_equal(audio_by_id(Path("mixed")), heard)
    assert [u.bank_noise for u in noisy(Path("mixed"))] == [("bank/home/hiss.wav", "home")]
