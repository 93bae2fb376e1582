"""STOI and SI-SDR of one utterance, and the command that writes them for a set."""

import math
import shutil
from pathlib import Path

import numpy as np
import pystoi
import pytest
import soundfile
from helpers.mixing import RATE, audio_by_id, mixing_of, speech_like, write_speech

from babblebench.errors import InputError
from babblebench.noise.settings import Mixing
from babblebench.scoring.measured import Measured, read_measured
from babblebench.scoring.signal_measures import si_sdr, stoi
from babblebench.steps.measure import measure
from babblebench.steps.mix.mixings import one_condition
from babblebench.steps.mix.sets import mix
from babblebench.support.documents import document_of
from babblebench.support.settings import parse_settings

RELEASED = Path(__file__).parents[1] / "released"
SPEECH = {f"s{n}_1": speech_like(n) for n in range(3)}


@pytest.fixture
def clean(tmp_path):
    return write_speech(tmp_path / "clean", SPEECH)


def hiss(length, seed=0):
    return np.random.default_rng(seed).standard_normal(length)


@pytest.mark.parametrize(("gain", "offset"), [(1, 0), (0.01, 0), (-3, 500)])
def test_si_sdr_is_the_ratio_to_orthogonal_noise_at_any_gain(gain, offset):
    speech, noise = (np.sin(2 * np.pi * hertz * np.arange(RATE) / RATE) for hertz in (200, 300))
    assert si_sdr(speech, gain * (speech + 0.1 * noise) + offset) == pytest.approx(20)


def test_the_speech_itself_and_silence_have_no_finite_si_sdr():
    speech = speech_like(0).astype(np.float32)
    assert si_sdr(speech, speech) == si_sdr(speech, speech * np.float32(0.3)) == math.inf
    assert si_sdr(speech, 0 * speech) == -math.inf
    assert stoi(speech, speech, RATE) == pytest.approx(1)
    assert stoi(speech, 0 * speech, RATE) == 0


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "speech",
    [np.zeros(0), hiss(100), hiss(3000), np.r_[hiss(2000), np.zeros(RATE)], np.zeros(RATE)],
    ids=["empty", "under a frame", "short", "mostly pause", "silent"],
)
def test_too_little_speech_has_no_stoi(speech):
    assert math.isnan(stoi(speech, speech + hiss(len(speech), 1), RATE))
    assert math.isnan(si_sdr(speech, speech + hiss(len(speech), 1))) == (not speech.any())


@pytest.mark.parametrize("channel", ["none", "g712", "mirs"])
@pytest.mark.parametrize("kind", ["noises", "banks"])
def test_a_mixture_is_measured_against_its_own_clean_copy(clean, tmp_path, kind, channel):
    """At -20 dB the mixture is scaled down, so as not to clip."""
    (bank := tmp_path / "bank").mkdir()
    for n in range(2):
        soundfile.write(bank / f"{n}.wav", 0.1 * hiss(3 * RATE, n), RATE)
    conditions = [{}, *({"noise": "n", "snr": snr} for snr in (10, -20))]
    values = {kind: {"n": "white" if kind == "noises" else str(bank)}, "conditions": conditions}
    mixing = parse_settings(Mixing, document_of(values | {"channel": channel}, "test"))
    mix(clean, tmp_path / "mixed", mixing)
    measure(tmp_path / "mixed", tmp_path / "out", clean=clean, channel=channel)
    audio, found = audio_by_id(tmp_path / "mixed"), read_measured(tmp_path / "out")
    assert list(found) == list(audio)
    for key, samples in audio.items():
        speech, heard = audio[f"{key[:2]}-clean_1"].astype(float), samples.astype(float)
        assert found[key].stoi == pystoi.stoi(speech, heard, RATE)
        r = np.corrcoef(speech, heard)[0, 1]
        wanted = math.inf if "clean" in key else 10 * math.log10(r**2 / (1 - r**2))
        assert found[key].si_sdr == pytest.approx(wanted)


def test_in_a_room_the_reference_is_the_dry_speech(clean, tmp_path):
    mix(clean, tmp_path / "wet", one_condition(None, None, room="0.5"), keep_ids=True)
    wet = audio_by_id(tmp_path / "wet")
    for row in measure(tmp_path / "wet", tmp_path / "out", clean=clean):
        assert row.stoi == pystoi.stoi(
            SPEECH[row.utterance], wet[row.utterance].astype(float), RATE
        )
        assert row.si_sdr < 10


def test_speech_that_is_labelled_as_noisy_is_no_reference(clean, tmp_path, capsys):
    mix(clean, tmp_path / "noisy", mixing_of(), keep_ids=True)
    rows = measure(tmp_path / "noisy", tmp_path / "out", clean=tmp_path / "noisy")
    assert np.isnan([row[1:3] for row in rows]).all()
    assert "3 utterances are not measured" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("speech", "rate", "message"),
    [
        ({"s0_1": SPEECH["s0_1"]}, RATE, "has no utterance s1_1"),
        ({key: each[:-1] for key, each in SPEECH.items()}, RATE, "clean speech has 11,999 at"),
        (SPEECH, 16000, "clean speech has 12,000 at 16000 Hz"),
    ],
)
def test_other_speech_is_refused(clean, tmp_path, speech, rate, message):
    with pytest.raises(InputError, match=message):
        measure(clean, tmp_path / "out", clean=write_speech(tmp_path / "other", speech, rate=rate))


def test_clips_are_of_noisy_utterances_and_need_no_reference(clean, tmp_path):
    mix(clean, tmp_path / "mixed", mixing_of(clean=True))
    rows = measure(tmp_path / "mixed", tmp_path / "out", clean=None, clips=2)
    kept = {row.utterance: row.clip for row in rows if row.clip}
    assert len(kept) == 2
    for key, clip in kept.items():
        assert "hiss" in key
        samples, _ = soundfile.read(tmp_path / "out" / clip, dtype="int16")
        assert np.array_equal(samples, audio_by_id(tmp_path / "mixed")[key])


def test_the_command_prints_the_means(cli, clean, tmp_path):
    mix(clean, tmp_path / "mixed", mixing_of(clean=True))
    done = cli("measure", tmp_path / "mixed", tmp_path / "out", "--clean", clean)
    rows = read_measured(tmp_path / "out").values()
    assert f"STOI {np.mean([row.stoi for row in rows]):.3f} over 6 utterances" in done.stdout
    assert "dB over 3 utterances, and infinite in 3" in done.stdout
    assert "--clean" in cli("measure", tmp_path / "mixed", tmp_path / "out", code=2).stderr


def test_a_released_file_opens_and_a_newer_or_damaged_one_is_refused(tmp_path):
    found = read_measured(RELEASED / "measured")
    assert found["a-hum_0dB_1"] == Measured("a-hum_0dB_1", 0.625, -1.5, "clip-1.wav")
    assert found["a-clean_1"].si_sdr == math.inf
    assert math.isnan(found["b-hum_0dB_1"].stoi)
    file = shutil.copytree(RELEASED / "measured", tmp_path / "m") / "measures.csv"
    text = file.read_text()
    for changed, message in ((text.replace(",1\n", ",2\n"), "newer"), (text[:-4], "damaged")):
        file.write_text(changed)
        with pytest.raises(InputError, match=message):
            read_measured(file.parent)
