"""What is heard in a mixture, measured on the audio."""

import numpy as np
import pytest
import soundfile
from helpers.mixing import (
    RATE,
    heard,
    mixing_of,
    plain_active_level,
    plain_g712,
    plain_rms_level,
    speech_like,
    table_of,
    write_speech,
)

from babblebench.errors import InputError
from babblebench.noise.channels import through_channel
from babblebench.steps.mix.sets import mix

SPEECH = {
    f"{speaker}_{n}": speech_like(3 * s + n) for s, speaker in enumerate("ab") for n in (0, 1)
}
SNRS = (20, 2.5, -5)


@pytest.fixture(scope="module")
def data(tmp_path_factory):
    return write_speech(tmp_path_factory.mktemp("speech") / "data", SPEECH)


def weighted_snr(speech, noise):
    return plain_active_level(plain_g712(speech)) - plain_rms_level(plain_g712(noise))


def write_noise(path, samples, rate=RATE):
    soundfile.write(path, np.asarray(samples).astype(np.int16), rate)
    return path


@pytest.mark.parametrize("source", ["white", "pink", "babble"])
def test_the_snr_is_achieved(data, tmp_path, source):
    mix(data, tmp_path, mixing_of({"source": source, "talkers": 1}, SNRS))
    mixtures = heard(tmp_path)
    assert len(mixtures) == len(SPEECH) * len(SNRS)
    for (key, snr), samples in mixtures.items():
        assert weighted_snr(SPEECH[key], samples - SPEECH[key]) == pytest.approx(snr, abs=0.05)


@pytest.mark.parametrize("settings", [{"channel": "g712"}, {"weighting": "none"}])
def test_the_snr_is_heard_unweighted_where_channel_and_weighting_agree(data, tmp_path, settings):
    mix(data, tmp_path, mixing_of("pink", SNRS, clean=True, **settings))
    mixtures = heard(tmp_path)
    for key in SPEECH:
        clean = mixtures[key, None]
        noise_levels = np.array([plain_rms_level(mixtures[key, snr] - clean) for snr in SNRS])
        assert plain_active_level(clean) - noise_levels == pytest.approx(SNRS, abs=0.05)


def test_mirs_filters_the_mixture_that_g712_levelled(data, tmp_path):
    mix(data, tmp_path / "plain", mixing_of())
    mix(data, tmp_path / "mirs", mixing_of(channel="mirs"))
    plain = heard(tmp_path / "plain")
    for key, samples in heard(tmp_path / "mirs").items():
        assert np.abs(samples - through_channel(plain[key], RATE, "mirs"))[256:-256].max() < 2


def test_at_16_khz_the_snr_is_that_of_the_telephone_band(tmp_path):
    from scipy.signal import resample

    speech = speech_like(0, rate=16000)
    data = write_speech(tmp_path / "data", {"a_1": speech}, rate=16000)
    mix(data, tmp_path / "out", mixing_of())
    noise = heard(tmp_path / "out")["a_1", 10] - speech
    narrow = [resample(signal, len(signal) // 2) for signal in (speech, noise)]
    assert weighted_snr(*narrow) == pytest.approx(10, abs=0.05)
    assert plain_rms_level(noise) - plain_rms_level(narrow[1]) == pytest.approx(3, abs=0.2)


def test_the_noise_level_is_that_of_the_cut(data, tmp_path):
    swelling = np.random.default_rng(0).standard_normal(20 * RATE) * np.logspace(2, 3.8, 20 * RATE)
    mix(data, tmp_path / "out", mixing_of(write_noise(tmp_path / "swell.wav", swelling)))
    for (key, snr), samples in heard(tmp_path / "out").items():
        assert weighted_snr(SPEECH[key], samples - SPEECH[key]) == pytest.approx(snr, abs=0.05)


def test_noise_near_one_16_bit_step_keeps_its_snr(tmp_path):
    speech = speech_like(0, peak=300)
    mix(write_speech(tmp_path / "data", {"a_1": speech}), tmp_path / "out", mixing_of(snrs=[45]))
    noise = heard(tmp_path / "out")["a_1", 45] - speech
    assert noise.std() < 1
    assert weighted_snr(speech, noise) == pytest.approx(45, abs=0.1)


def test_an_snr_that_16_bits_cannot_hold_is_reported(tmp_path, capsys):
    data = write_speech(tmp_path / "data", {"a_1": speech_like(0, peak=300)})
    mix(data, tmp_path / "out", mixing_of(snrs=[100]))
    assert "1 mixtures miss their SNR" in capsys.readouterr().err


def test_a_loud_mixture_is_scaled_and_not_clipped(tmp_path, capsys):
    speech = speech_like(0, peak=32000)
    mix(write_speech(tmp_path / "data", {"a_1": speech}), tmp_path / "out", mixing_of(snrs=[-5]))
    samples, (row,) = heard(tmp_path / "out")["a_1", -5], table_of(tmp_path / "out")
    gain = float(row["gain"])
    assert gain < 0.7
    assert samples.min() >= -32768 and samples.max() <= 32767
    assert (np.abs(samples) >= 32767).sum() == 1
    assert weighted_snr(speech, samples / gain - speech) == pytest.approx(-5, abs=0.05)
    assert "1 of 1 mixtures are scaled down" in capsys.readouterr().err


def test_speech_that_overshoots_in_the_channel_is_scaled_too(tmp_path):
    square = 32767 * np.sign(np.sin(np.arange(RATE) / 5 + 0.1))
    data = write_speech(tmp_path / "data", {"a_1": square})
    mix(data, tmp_path / "out", mixing_of(clean=True, channel="g712"))
    (gain,) = {float(row["speech_gain"]) for row in table_of(tmp_path / "out")}
    assert gain < 1
    assert heard(tmp_path / "out")["a_1", None] == pytest.approx(gain * plain_g712(square), abs=0.6)


def test_short_noise_wraps_round_from_a_seeded_offset(data, tmp_path):
    loop = np.rint(np.random.default_rng(0).standard_normal(1000) * 3000)
    mix(data, tmp_path / "out", mixing_of(write_noise(tmp_path / "short.wav", loop), [0]))
    offsets = [int(row["offset"]) for row in table_of(tmp_path / "out")]
    assert len(set(offsets)) == len(SPEECH)
    for offset, ((key, _), samples) in zip(offsets, heard(tmp_path / "out").items(), strict=True):
        noise = samples - SPEECH[key]
        assert np.corrcoef(noise, loop[(offset + np.arange(len(noise))) % 1000])[0, 1] > 0.9999
        assert weighted_snr(SPEECH[key], noise) == pytest.approx(0, abs=0.05)


def test_a_mixture_follows_from_the_seed_and_its_id_alone(data, tmp_path):
    mix(data, tmp_path / "all", mixing_of(snrs=[20, 10]), threads=2)
    others = write_speech(tmp_path / "data", {"b_1": SPEECH["b_1"], "A_0": SPEECH["b_1"]})
    mix(others, tmp_path / "few", mixing_of())
    mix(others, tmp_path / "reseeded", mixing_of(), seed=1)
    expected, few = heard(tmp_path / "all")["b_1", 10], heard(tmp_path / "few")
    assert np.array_equal(few["b_1", 10], expected)
    assert not np.array_equal(few["A_0", 10], expected)
    assert not np.array_equal(heard(tmp_path / "reseeded")["b_1", 10], expected)


def test_segments_are_mixed_as_separate_files_are(data, tmp_path):
    long = write_speech(tmp_path / "long", {"all": np.concatenate(list(SPEECH.values()))})
    for name in ("utt2spk", "text"):
        (long / name).write_bytes((data / name).read_bytes())
    lines = [f"{key} all {1.5 * n} {1.5 * (n + 1)}\n" for n, key in enumerate(SPEECH)]
    (long / "segments").write_text("".join(lines))
    mix(data, tmp_path / "files", mixing_of())
    mix(long, tmp_path / "segments", mixing_of())
    np.testing.assert_equal(heard(tmp_path / "segments"), heard(tmp_path / "files"))


@pytest.mark.parametrize("quiet", [np.zeros(RATE), np.zeros(0), np.ones(1)])
def test_silent_speech_is_refused_by_name(tmp_path, quiet):
    data = write_speech(tmp_path / "data", {"a_1": speech_like(0), "a_2": quiet, "a_3": quiet})
    with pytest.raises(InputError, match=r"silent.*a_2, a_3\."):
        mix(data, tmp_path / "out", mixing_of())
    assert not any((tmp_path / "out").iterdir())


def test_silent_speech_passes_through_a_channel_with_no_snr_label(tmp_path):
    data = write_speech(tmp_path / "data", {"a_1": np.zeros(RATE)})
    mix(data, tmp_path / "out", mixing_of(snrs=[], clean=True, channel="g712"))
    np.testing.assert_equal(heard(tmp_path / "out"), {("a_1", None): np.zeros(RATE)})


def test_mixed_sampling_rates_are_refused(tmp_path):
    data = write_speech(tmp_path / "data", SPEECH)
    write_noise(data / "2.wav", SPEECH["b_0"], 16000)
    with pytest.raises(InputError, match=r"'b_0'.*16000 Hz.*'a_0'.*8000 Hz"):
        mix(data, tmp_path / "out", mixing_of())


def test_adding_noise_to_noisy_speech_warns(data, tmp_path, capsys):
    mix(data, tmp_path / "once", mixing_of())
    mix(tmp_path / "once", tmp_path / "twice", mixing_of(snrs=[5]))
    assert "noisy already" in capsys.readouterr().err
    assert "a_0 a hiss+hiss 5\n" in (tmp_path / "twice/utt2condition").read_text()


def test_the_input_is_never_the_output(data):
    with pytest.raises(InputError, match="would replace the input"):
        mix(data, data, mixing_of())
