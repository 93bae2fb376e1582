import math

import numpy as np
import pytest
from helpers.mixing import plain_active_level, plain_g712, speech_like

from babblebench.noise.channels import through_channel
from babblebench.noise.levels import active_level, rms_level

# Hz: dB, measured on the filters of FaNT, which made Aurora-2.
RESPONSES = {
    "g712": {50: -16.9, 150: -13.8, 200: -5.6, 300: -0.5, 1000: -0.4, 3400: -0.5, 3600: -5.8},
    "mirs": {150: -18.9, 200: -13.3, 300: -8.6, 500: -6.3, 1000: -3.6, 2000: -0.2, 3000: 2.1,
             3400: 0.5, 3600: -3.0},
}  # fmt: skip


def itu_vector(references, name):
    return np.fromfile(references / "itu" / name, "<i2").astype(np.float32)


def gain_at(hertz, rate, channel):
    tone = (1000 * np.sin(2 * np.pi * hertz * np.arange(rate) / rate)).astype(np.float32)
    middle = slice(rate // 4, -rate // 4)
    return rms_level(through_channel(tone, rate, channel)[middle]) - rms_level(tone[middle])


@pytest.mark.parametrize(
    ("rate", "level", "activity"), [(16000, -25.329, 96.625), (8000, -25.022, 90.044)]
)
def test_the_active_level_of_the_itu_vector(references, rate, level, activity):
    voice = itu_vector(references, "voice.raw")
    assert rms_level(voice) == pytest.approx(-25.478, abs=0.001)
    assert active_level(voice, rate) == pytest.approx(level, abs=0.02)
    share = 10 ** ((rms_level(voice) - active_level(voice, rate)) / 10)
    assert 100 * share == pytest.approx(activity, abs=0.3)


def test_g712_gives_the_itu_output(references):
    filtered = through_channel(itu_vector(references, "g712-in.raw"), 8000, "g712")
    assert np.abs(filtered - itu_vector(references, "g712-out.raw")).max() < 1.5


@pytest.mark.parametrize("rate", [8000, 16000])
@pytest.mark.parametrize("peak", [60, 2000, 32000])
def test_the_active_level_agrees_with_its_plain_twin(rate, peak):
    # Pauses both shorter and longer than the hangover.
    bursts = [speech_like(n, seconds=s, rate=rate, peak=peak) for n, s in enumerate([0.2, 1, 0.3])]
    samples = np.concatenate(bursts).astype(np.float32)
    assert active_level(samples, rate) == pytest.approx(plain_active_level(samples, rate), abs=1e-4)


def test_pauses_do_not_lower_the_active_level():
    samples = speech_like(0).astype(np.float32)
    assert active_level(np.pad(samples, 40000), 8000) == pytest.approx(
        active_level(samples, 8000), abs=0.01
    )


@pytest.mark.parametrize("samples", [[], [0] * 8000, [1, -1] * 4000])
def test_silence_has_no_level(samples):
    assert active_level(np.array(samples, np.float32), 8000) == -math.inf


def test_g712_agrees_with_its_plain_twin():
    samples = speech_like(1).astype(np.float32)
    assert through_channel(samples, 8000, "g712") == pytest.approx(plain_g712(samples), abs=0.01)


@pytest.mark.parametrize("rate", [8000, 16000, 44100])
@pytest.mark.parametrize("channel", RESPONSES)
def test_a_channel_has_the_same_response_at_any_rate(channel, rate):
    gains = {hertz: gain_at(hertz, rate, channel) for hertz in RESPONSES[channel]}
    assert gains == pytest.approx(RESPONSES[channel], abs=0.3)


@pytest.mark.parametrize("channel", RESPONSES)
def test_a_channel_passes_nothing_above_the_telephone_band(channel):
    assert max(gain_at(hertz, 16000, channel) for hertz in (4200, 5000, 7000)) < -60


@pytest.mark.parametrize("length", [1, 100, 3584, 3585, 20000])
def test_mirs_keeps_the_length_and_adds_no_delay(length):
    click = np.zeros(length, np.float32)
    click[length * 3 // 4] = 1000
    filtered = through_channel(click, 8000, "mirs")
    assert (len(filtered), filtered.argmax()) == (length, length * 3 // 4)
