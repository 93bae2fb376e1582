"""The LP_MF paper's front-ends."""

import numpy as np
import pytest
from helpers.signals import bursts, frames_of, lags_of, on_tiles, static, yule_walker
from scipy.ndimage import correlate1d, maximum_filter1d

from babblebench.simd.spectra import dilate

pytestmark = pytest.mark.xdist_group("frontends")


def periodogram(frame):
    return np.abs(np.fft.rfft(frame, 512)) ** 2


def lp_spectrum(power):
    lags = np.fft.irfft(power)[:76]
    predictor = yule_walker(lags)
    return predictor @ lags / periodogram(predictor)


def dilated(power):
    return maximum_filter1d(power, 17)  # 250 Hz


def dctcs(power):
    def warp(u):
        return u + 2 / np.pi * np.arctan(0.45 * np.sin(np.pi * u) / (1 - 0.45 * np.cos(np.pi * u)))

    edges = np.linspace(0, 1, 257)
    basis = np.cos(np.pi * np.outer(np.arange(13), warp(edges[1:] - 1 / 512))) * np.diff(
        warp(edges)
    )
    logs = np.log(np.maximum(power, power.max() * 1e-6))[:256]
    return basis @ logs / np.linalg.norm(basis, axis=1)


def dcs_terms(rows, length):
    kaiser = np.kaiser(length, 5)
    steps = np.append(0, np.cumsum(kaiser[1:] + kaiser[:-1]))
    phase = np.interp(steps, steps[[0, -1]], [np.pi / (2 * length), np.pi - np.pi / (2 * length)])
    bases = [kaiser * np.cos(j * phase) / kaiser.sum() for j in range(3)]
    return np.hstack([correlate1d(rows, basis, axis=0, mode="nearest") for basis in bases])


@pytest.mark.parametrize(
    ("name", "block", "envelope"),
    [
        ("dcsc", 11, lambda power: power),
        ("lpmf", 11, lambda power: dilated(lp_spectrum(power))),
        ("lpmf", 3, lambda power: dilated(lp_spectrum(power))),
        ("mflp", 19, lambda power: lp_spectrum(dilated(power))),
    ],
)
def test_features_match_the_equations_applied_frame_by_frame(name, block, envelope):
    samples = bursts(8000, 0.6)
    frames = frames_of(samples, 240, 80)
    frames = (frames - frames.mean(axis=1, keepdims=True)) * np.kaiser(240, 6)
    expected = dcs_terms([dctcs(envelope(periodogram(frame))) for frame in frames], block)

    np.testing.assert_allclose(
        np.fft.irfft(periodogram(frames[0]))[:76], lags_of(frames[0], 75), atol=1e-6
    )
    np.testing.assert_allclose(static(name, samples, 8000, block_length=block), expected, atol=5e-3)


def test_the_filter_keeps_peaks_and_lifts_valleys_to_its_depth():
    power = np.array([[1, 1, 1, 100, 1, 80, 1, 1]], np.float32)

    assert on_tiles(dilate, power, 1, 1.0)[0].tolist() == [1, 1, 100, 100, 100, 80, 80, 1]
    assert on_tiles(dilate, power, 1, 0.5)[0].tolist() == [1, 1, 50, 100, 50, 80, 40, 1]
