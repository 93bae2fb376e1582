"""The front-ends and stages from beyond the five papers."""

import numpy as np
import pytest
import scipy.signal
import scipy.special
import scipy.stats
from helpers.signals import (
    all_pole_cepstrum,
    at_snr,
    bursts,
    emphasised,
    frames_of,
    frontend,
    static,
    white,
    yule_walker,
)
from scipy.ndimage import uniform_filter1d

from babblebench.frontends.after.heq import heq
from babblebench.frontends.after.mva import mva
from babblebench.frontends.before.log_mmse import log_mmse
from babblebench.frontends.before.wiener import wiener
from babblebench.frontends.between.floor import floor
from babblebench.frontends.methods.gbfb import Gabor, gabor_features
from babblebench.frontends.methods.pncc import Gammatones, gammatone_weights
from babblebench.frontends.suppression import Suppression, gains

pytestmark = pytest.mark.xdist_group("frontends")


def plain_plp(log_bands):
    centres = 700 * np.expm1(np.linspace(np.log1p(20 / 700), np.log1p(4000 / 700), 25)[1:-1])
    f2 = centres**2
    curve = (f2 / (f2 + 1.6e5)) ** 2 * (f2 + 1.44e6) / (f2 + 9.61e6)
    loudness = np.pad((np.exp(log_bands) * curve) ** 0.33333, ((0, 0), (1, 1)), "edge")
    cepstra = [all_pole_cepstrum(yule_walker(r[:13]), 12) for r in np.fft.irfft(loudness)]
    return cepstra * (1 + 11 * np.sin(np.pi * np.arange(1, 13) / 22))


def test_plp_and_rasta_plp_match_their_equations():
    samples = bursts(8000)
    logs = static("fbank", samples, 8000).astype(float)
    padded = np.pad(logs - logs[0], ((2, 2), (0, 0)), "edge")
    slopes = scipy.signal.lfilter([0.2, 0.1, 0, -0.1, -0.2], [1], padded, axis=0)[4:]
    rasta = scipy.signal.lfilter([1], [1, -0.94], slopes, axis=0)

    np.testing.assert_allclose(static("plp", samples, 8000)[:, 1:], plain_plp(logs), atol=2e-3)
    np.testing.assert_allclose(
        static("rasta-plp", samples, 8000)[:, 1:], plain_plp(rasta), atol=2e-3
    )


def test_rasta_hides_a_fixed_channel_that_plp_shows():
    def moved(name):
        a, b = (static(name, x, 8000) for x in (white(8000), emphasised(white(8000)).astype("f")))
        return np.abs(a - b)[:, 1:].mean()

    assert moved("rasta-plp") < 0.2 * moved("plp")


def test_pncc_matches_its_steps_and_ignores_the_level():
    def track(x):
        y, out = 0.9 * x[0], []
        for row in x:
            y = row + np.where(row >= y, 0.999, 0.5) * (y - row)
            out.append(y)
        return np.array(out)

    samples = at_snr(bursts(8000), 10)
    spectra = np.abs(np.fft.rfft(frames_of(emphasised(samples), 204, 80) * np.hamming(204), 512))
    power = spectra**2 @ gammatone_weights(Gammatones(low_freq=200), 512, 8000).T
    q = uniform_filter1d(power, 5, axis=0, mode="nearest")
    above = np.maximum(q - track(q), 0)
    peak, masked = np.zeros(40), []
    for row in above:
        masked.append(np.where(row >= 0.85 * peak, row, 0.2 * peak))
        peak = np.maximum(0.85 * peak, row)
    kept = np.where(q >= 2 * track(q), np.maximum(masked, track(above)), track(above)) / q
    power *= np.transpose([kept[:, max(c - 4, 0) : c + 5].mean(axis=1) for c in range(40)])
    level = scipy.signal.lfilter(
        [0.001], [1, -0.999], power.mean(axis=1), zi=[0.999 * power.mean()]
    )
    expected = scipy.fft.dct((power / level[0][:, None]) ** (1 / 15), norm="ortho")[:, :13]

    for gain in (1, 0.05):
        np.testing.assert_allclose(static("pncc", gain * samples, 8000), expected, atol=0.01)


def test_gabor_filters_ignore_the_level_and_are_tuned_to_a_modulation():
    times, bands = np.mgrid[:200, :23]
    logs = np.random.default_rng(0).normal(size=(200, 23)).astype(np.float32)
    features = gabor_features(logs, Gabor())
    shifted = gabor_features(logs + 5, Gabor()) - features

    def strongest(ripple, speed):
        moving = np.cos(ripple * bands + speed * times).astype(np.float32)
        return gabor_features(moving, Gabor())[50:150].std(axis=0).argmax()

    assert features.shape == (200, 311)
    np.testing.assert_allclose(shifted, np.tile(5 * (np.arange(311) == 0), (200, 1)), atol=1e-4)
    assert strongest(0.8, 0.4) < strongest(-0.8, np.pi / 2) < strongest(0.8, np.pi / 2)


def test_a_gabor_feature_is_a_two_dimensional_correlation():
    logs = np.random.default_rng(0).normal(size=(60, 23)).astype(np.float32)
    times, bands = np.mgrid[-3:4, -3:4]
    envelope = (np.cos(np.pi * times / 7) * np.cos(np.pi * bands / 7)) ** 2
    kernel = envelope * np.cos(np.pi / 2 * (times + bands))
    kernel = (kernel - envelope * kernel.sum() / envelope.sum()) / envelope.sum()
    expected = scipy.signal.correlate2d(logs, kernel, "valid")

    np.testing.assert_allclose(gabor_features(logs, Gabor())[3:-3, -20:-3], expected, atol=1e-5)


def test_mva_is_the_arma_filter_of_standardised_features():
    features = static("mfcc", bursts(8000), 8000)
    x = np.pad(scipy.stats.zscore(features), ((2, 2), (0, 0)), "edge")
    for t in range(2, len(x) - 2):
        x[t] = x[t - 2 : t + 3].mean(axis=0)  # In place, so the past terms are outputs.

    np.testing.assert_allclose(mva(features), x[2:-2], atol=1e-4)


def test_heq_gives_normal_quantiles_whatever_the_monotonic_distortion():
    features = np.random.default_rng(0).normal(size=(50, 3)).astype(np.float32)
    expected = scipy.stats.norm.ppf((scipy.stats.rankdata(features, axis=0) - 0.5) / 50)

    np.testing.assert_allclose(heq(np.exp(features)), expected, atol=1e-6)
    np.testing.assert_allclose(heq(np.ones((9, 2), np.float32)), 0, atol=1e-6)


def test_the_floor_lifts_valleys_and_leaves_peaks():
    logs = np.log(np.array([[1e-9, 1e-9], [2.0, 2.0]], np.float32))

    np.testing.assert_allclose(np.exp(floor(logs, depth=20)), [[0.01] * 2, [2.01] * 2], 1e-5)


@pytest.mark.parametrize("stage", [wiener, log_mmse])
def test_suppression_raises_the_snr_and_leaves_audio_alone_when_off(stage):
    clean = bursts(8000, 3)
    noisy = at_snr(clean, 5)
    enhanced = stage(noisy, 8000, suppression=Suppression())

    assert np.square(enhanced - clean).sum() < 0.4 * np.square(noisy - clean).sum()
    np.testing.assert_allclose(
        stage(noisy, 8000, suppression=Suppression(max_attenuation=0)), noisy, atol=0.01
    )


def test_the_gains_are_wieners_and_ephraim_and_malahs():
    observed = np.geomspace(1.2, 100, 16)
    power = np.vstack([np.ones((20, 16)), observed]).astype(np.float32)
    plain = Suppression(noise_memory=1, snr_memory=0, max_attenuation=100)
    expected = 1 - 1 / observed

    np.testing.assert_allclose(gains(power, plain, log_mmse=False)[-1], expected, 1e-4)
    expected *= np.exp(scipy.special.exp1(expected * observed) / 2)
    np.testing.assert_allclose(gains(power, plain, log_mmse=True)[-1], expected, 0.05)


def test_vts_brings_noisy_log_energies_back_towards_the_clean_ones(speech):
    def moved(**stages):
        compute = frontend("fbank", speech, 16000, **stages)
        a, b = (compute.static(x, 16000) for x in (speech, at_snr(speech, 5)))
        return np.square(a - b).mean()

    assert moved(between=["vts"]) < 0.2 * moved()
