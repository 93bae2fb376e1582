"""A user's recordings of rooms and noises, with the faults that measuring leaves in them."""

import numpy as np
import pytest
import soundfile
from scipy.signal import chirp, fftconvolve

from babblebench import InputError
from babblebench.noise import aachen
from babblebench.noise.measured import measured_response
from babblebench.noise.responses import Response
from babblebench.noise.rooms import Room
from babblebench.noise.sources import Noise
from babblebench.noise.tracks import noise_samples
from babblebench.support.audio import Audio, resample

RATE = 16000
TIME = np.arange(3 * RATE) / RATE
HISS, OTHER_HISS = np.random.default_rng(0).normal(size=(2, len(TIME)))
HUM = np.sin(2 * np.pi * 50 * TIME)
SILENCE = np.zeros(8 * RATE)


def room(seconds):
    return np.r_[1, 0.05 * OTHER_HISS[1:]] * 10 ** (-3 * TIME / seconds)


def measured(taps):
    return measured_response("r", taps.astype(np.float32), RATE, place="r")


FLOORS = {
    "hiss": lambda taps: taps + 5e-3 * HISS,
    "hum": lambda taps: taps + 2e-3 * HUM,
    "an offset": lambda taps: taps + 1e-3,
    "then zeros": lambda taps: np.r_[taps + 1e-3 * HISS, SILENCE],
    "then dither": lambda taps: np.r_[taps + 1e-3 * HISS, 2e-5 * HISS, 2e-5 * HISS],
    "faded out": lambda taps: (taps + 1e-3 * HISS) * np.minimum(1, (3 - TIME) / 1.5),
    "also before": lambda taps: np.r_[1e-3 * HISS, taps + 1e-3 * HISS],
}


@pytest.mark.parametrize("seconds", [0.3, 0.8])
@pytest.mark.parametrize("floor", FLOORS)
def test_a_floor_is_neither_measured_nor_heard(floor, seconds):
    response = measured(FLOORS[floor](room(seconds)))
    energy, late = response.taps**2, response.direct + round(seconds * RATE)

    assert response.seconds == pytest.approx(seconds, rel=0.1)
    assert energy[late:].sum() + energy[: response.direct].sum() < 1e-3 * energy.sum()


@pytest.mark.parametrize(
    "taps",
    [room(0.3), room(3), room(0.3) + 0.05 * room(2), np.r_[1, SILENCE[:4000], 1.2, SILENCE]],
    ids=["dry", "long", "two rooms", "an echo"],
)
def test_a_clean_response_is_left_as_it_is(taps):
    assert np.array_equal(measured(taps).taps, Response.of("r", taps.astype("f"), RATE).taps)


def test_so_are_aachens(mirror):
    for name in (name for names in aachen.FILES.values() for name in names):
        taps = resample(Audio(*aachen.read_matlab(aachen.fetch() / name)), RATE).samples
        assert np.array_equal(measured(taps).taps, Response.of("r", taps, RATE).taps)


SWEEP = chirp(TIME, 20, 3, 7900, "logarithmic")


@pytest.mark.parametrize(
    "sound",
    [
        chirp(TIME[:4000], 20, 0.25, 7900),
        fftconvolve(SWEEP, room(0.6)),
        SWEEP[::-1] * 10 ** (-TIME * 0.85),
        HISS[:8000],
        np.sin(3000 * TIME),
    ],
    ids=["a short sweep", "a recorded sweep", "its inverse filter", "a burst", "a tone"],
)
def test_a_test_signal_is_no_response_whatever_silence_follows(sound):
    with pytest.raises(InputError, match="no impulse response"):
        measured(np.r_[sound, SILENCE])


DEAD = {"zeros": 0 * HUM, "an offset": 0.2 + 1e-5 * HISS, "hum": 1e-3 * HUM, "hiss": 2e-3 * HISS}


@pytest.mark.parametrize("dead", DEAD)
def test_a_dead_first_channel_is_passed_over(tmp_path, capsys, dead):
    for name, live in (("noise", 0.1 * OTHER_HISS), ("room", room(0.3))):
        soundfile.write(tmp_path / f"{name}.wav", np.c_[DEAD[dead], 0 * live, live], RATE, "FLOAT")
    noise = noise_samples(Noise(source=str(tmp_path / "noise.wav")), RATE, "whole", 0)
    (response,) = Room(source=str(tmp_path / "room.wav")).responses(RATE, "whole", 0)

    assert np.corrcoef(noise, OTHER_HISS)[0, 1] > 0.999
    np.testing.assert_allclose(response.taps, room(0.3), atol=1e-6)
    assert capsys.readouterr().err.count("channel 3 of 3 is used") == 2


def test_a_far_ear_is_not_dead(tmp_path):
    soundfile.write(path := tmp_path / "n.wav", np.c_[0.01 * HISS, 0.1 * OTHER_HISS], RATE)
    noise = noise_samples(Noise(source=str(path)), RATE, "whole", 0)

    assert np.corrcoef(noise, HISS)[0, 1] > 0.999


@pytest.mark.parametrize("in_folder", [False, True])
@pytest.mark.parametrize(
    ("name", "write", "message"),
    [
        ("r.sofa", lambda f: f.write_bytes(b"\x89HDF\r\n\x1a\n" + bytes(5000)), "SOFA.*h5py"),
        ("r.npy", lambda f: np.save(f, HISS), "NumPy array.*soundfile.write"),
        ("r.npz", lambda f: np.savez(f, h=HISS), "NumPy archive.*soundfile.write"),
    ],
)
def test_responses_in_another_kind_of_file_are_named(tmp_path, name, write, message, in_folder):
    write(tmp_path / name)

    with pytest.raises(ValueError, match=message):
        Room(source=str(tmp_path if in_folder else tmp_path / name)).responses(RATE, "whole", 0)
