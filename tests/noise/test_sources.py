import numpy as np
import pytest
import soundfile
from helpers.mixing import RATE, mixing_of, share, speech_like, tone, write_speech

from babblebench.errors import InputError
from babblebench.noise import tracks
from babblebench.noise.recordings import RECORDINGS
from babblebench.noise.sources import Noise
from babblebench.noise.tracks import Track, noise_samples
from babblebench.steps.mix.sets import mix


def samples_of(source, stretch="whole"):
    return noise_samples(Noise(source=str(source)), RATE, stretch, 0)


@pytest.mark.parametrize(("source", "slope"), [("white", 3), ("pink", 0)])
def test_the_power_in_each_octave(source, slope):
    noise = samples_of(source)
    octaves = [10 * np.log10(share(noise, low, 2 * low)) for low in (125, 250, 500, 1000, 2000)]
    assert np.diff(octaves) == pytest.approx(slope, abs=0.2)


def test_the_modelled_car_is_mostly_rumble():
    assert 0.85 < share(samples_of("car"), 20, 250) < 0.99


def test_the_booming_car_has_a_quarter_of_the_cars_share_above_200_hz():
    booming, plain = (share(samples_of(name), 220, 4000) for name in ("booming-car", "car"))
    assert booming / plain == pytest.approx(1 / 4, 0.1)


@pytest.mark.parametrize(
    ("name", "rate", "subtype"),
    [("n.wav", 44100, "PCM_24"), ("n.WAV", 48000, "FLOAT"), ("n.flac", 16000, "PCM_16"),
     ("n.ogg", 22050, "VORBIS"), ("n.wav", 4000, "PCM_U8")],
)  # fmt: skip
def test_a_users_file_is_resampled_and_gives_its_first_channel(tmp_path, name, rate, subtype):
    stereo = np.stack([tone(500, rate=rate) + 0.3, tone(1500, rate=rate)], axis=1)
    soundfile.write(tmp_path / name, stereo, rate, subtype)
    noise = samples_of(tmp_path / name)
    assert len(noise) == RATE
    assert share(noise, 490, 510) > 0.99


def test_a_folder_gives_each_audio_file_at_one_level(tmp_path):
    folder = tmp_path / "my noise, 'new'"
    (folder / "deeper").mkdir(parents=True)
    soundfile.write(folder / "loud.WAV", tone(500, rate=16000), 16000)
    soundfile.write(folder / "deeper/faint.flac", tone(2000) / 100, RATE)
    (folder / "README.txt").write_text("Recorded in the lab")
    (folder / "._loud.wav").write_bytes(b"left by macOS")
    noise = samples_of(folder, "test")
    assert len(noise) == RATE
    assert [share(noise, f - 100, f + 100) for f in (500, 2000)] == pytest.approx(
        [0.5] * 2, abs=0.01
    )


def test_a_huge_folder_is_read_up_to_the_limit(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(tracks, "MAX_TRACK_SECONDS", 3)
    for number in range(10):
        soundfile.write(tmp_path / f"{number}.wav", tone(500), RATE)
    assert len(samples_of(tmp_path)) == 3 * RATE
    assert "3 of its 10 files" in capsys.readouterr().err


@pytest.mark.parametrize("samples", [np.zeros(RATE), np.full(RATE, 0.1), np.zeros(0)])
def test_silent_noise_is_refused_by_name(tmp_path, samples):
    soundfile.write(tmp_path / "dead.wav", samples, RATE)
    with pytest.raises(InputError, match=r"dead\.wav: the noise is silent"):
        samples_of(tmp_path / "dead.wav")


def test_a_cut_never_falls_in_digital_silence():
    noise = np.concatenate([np.zeros(9 * RATE), tone(500)])
    track = Track.of("n", noise, RATE, "none", "g712")
    offsets = [track.draw_offset(100, np.random.default_rng(seed)) for seed in range(50)]
    assert all(track.samples[offset : offset + 100].any() for offset in offsets)


def test_a_wrong_source_is_refused_with_the_remedy(tmp_path):
    with pytest.raises(InputError, match="Did you mean 'white'"):
        mixing_of("whte")
    with pytest.raises(InputError, match="holds no audio"):
        mixing_of(tmp_path)
    (tmp_path / "n.wav").write_text("not audio")
    with pytest.raises(InputError, match=r"n\.wav: .*not audio"):
        samples_of(tmp_path)


def test_babble_of_silent_talkers_is_refused(tmp_path):
    talkers = write_speech(tmp_path / "talk", {"b_1": np.zeros(RATE)})
    data = write_speech(tmp_path / "data", {"a_1": speech_like(0)})
    with pytest.raises(InputError, match="make babble"):
        mix(data, tmp_path / "out", mixing_of("babble"), babble_from=talkers)


@pytest.mark.parametrize("name", RECORDINGS)
def test_each_recording_matches_its_digest_and_needs_no_warning(mirror, name, capsys):
    from babblebench.support.messages import warn_once

    warn_once.cache_clear()
    noise = samples_of(name, "test")
    assert len(noise) > 3 * RATE
    assert noise.std() == pytest.approx(1, abs=0.01)
    assert "warning" not in capsys.readouterr().err
