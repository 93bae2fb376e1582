"""The filter-bank paper's front-ends."""

import numpy as np
import pytest
import scipy.signal
from helpers.signals import (
    bursts,
    cepstra_of,
    emphasised,
    frames_of,
    kaldi_frames,
    mel_bank,
    static,
    tone,
    white,
)

from babblebench.frontends.mel import MelBank
from babblebench.frontends.methods.lerner import grouped_filters

pytestmark = pytest.mark.xdist_group("frontends")


@pytest.mark.parametrize(("reading", "part"), [("real", np.real), ("magnitude", np.abs)])
def test_lerner_groups_the_dft_with_alternating_signs(reading, part):
    samples = white(4000)
    spectra, bands = np.fft.fft(kaldi_frames(samples, 200, 80)), []
    for triangle in mel_bank(23, 200, 8000):
        i, g = triangle.argmax(), dict(enumerate(triangle))
        terms = (
            (-1) ** abs(j) * (g.get(i + j, 0) + g.get(i - j, 0)) / 2 * spectra[:, (i + j) % 200]
            for j in range(-20, 21)
        )
        bands.append(np.abs(part(sum(terms))))
    ours = static("lerner", samples, 8000, reading=reading)

    np.testing.assert_allclose(ours[:, 1:], cepstra_of(np.transpose(bands), 22), atol=0.05)


def test_lerners_sidelobes_are_50_db_down_where_plain_sums_leak():
    real, imaginary = grouped_filters(MelBank(), 256, 8000)
    triangle = mel_bank(23, 256, 8000)[17]
    plain = triangle @ np.exp(-2j * np.pi / 256 * np.outer(np.arange(129), np.arange(256)))
    distance = np.abs(np.arange(4096) / 16 - triangle.argmax())

    def leak(taps):
        response = np.abs(np.fft.ifft(taps, 4096))
        return 20 * np.log10(response[distance > np.count_nonzero(triangle)].max() / response.max())

    assert leak(real[17] + 1j * imaginary[17]) < -50 < -20 < leak(plain)


def test_welch_averages_five_subframes_before_the_log_and_lowers_the_variance():
    samples = white(24000)
    fine = np.abs(np.fft.rfft(kaldi_frames(samples, 200, 16) * np.hanning(200) ** 0.85, 256)) ** 2
    bands = [fine[5 * t - 2 : 5 * t + 3].mean(axis=0) for t in range(1, 290)]
    ours, plain = static("welch", samples, 8000), static("mfcc", samples, 8000)

    expected = cepstra_of(bands @ mel_bank(23, 256, 8000).T, 22)
    np.testing.assert_allclose(ours[1:290, 1:], expected, atol=2e-3)
    assert (ours.var(axis=0) < plain.var(axis=0)).all()


def test_pseudo_gradients_match_the_loops_transfer_functions():
    samples, gain = bursts(8000), 0.125
    cosines = np.cos(2 * np.pi * np.array([550, 1500, 2550, 3500]) / 8000)
    poles = [np.polynomial.Polynomial([1, -2 * a, 1]) for a in cosines]
    others = [np.prod([d for d in poles if d is not own]) for own in poles]
    zeros = [np.polynomial.Polynomial([0, 2 * a, -2]) for a in cosines]
    loop = np.prod(poles) + gain * sum(z * rest for z, rest in zip(zeros, others, strict=True))

    def filtered(numerator):
        return frames_of(scipy.signal.lfilter(numerator, loop.coef, emphasised(samples)), 200, 80)

    error = filtered(np.prod(poles).coef)
    sensitivities = [filtered([0, *(-2 * gain * rest.coef)]) for rest in others[:2]]
    expected = np.transpose([(error * p).sum(axis=1) / (p * p).sum(axis=1) for p in sensitivities])
    plain = static("mfcc", samples, 8000)

    np.testing.assert_allclose(
        static("mfcc-pg", samples, 8000), np.hstack([plain, expected]), atol=1e-3
    )
    np.testing.assert_allclose(
        static("mfcc-pg-mixed", samples, 8000), np.hstack([plain[:, :11], expected]), atol=1e-3
    )


@pytest.mark.parametrize("rate", [8000, 16000])
def test_a_tones_frequency_comes_back_from_its_pseudo_gradient(rate):
    gradient = static("mfcc-pg", tone(1234, rate), rate)[20:, -1].mean()
    hertz = np.arccos(np.cos(2 * np.pi * 1500 / rate) - 0.125 * gradient) * rate / (2 * np.pi)

    assert hertz == pytest.approx(1234, abs=1)


def test_averaging_steadies_lerners_bands_in_steady_noise():
    noise = np.random.default_rng(0).normal(0, 1000, 16000).astype(np.float32)
    single, averaged = (static("lerner", noise, 8000, subframes=count) for count in (1, 5))

    assert averaged.shape == single.shape
    assert averaged[:, 1:].std(axis=0).mean() < 0.5 * single[:, 1:].std(axis=0).mean()
