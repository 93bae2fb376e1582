"""The SWLP paper's front-ends, and XLP."""

import numpy as np
import pytest
from helpers.signals import (
    at_snr,
    bursts,
    cepstra_of,
    emphasised,
    frames_of,
    lags_of,
    mel_bank,
    on_tiles,
    static,
    yule_walker,
)

from babblebench.frontends.methods.swlp import weighted_predictor
from babblebench.frontends.methods.swlp_adaptive import estimated_snr
from babblebench.simd.prediction import short_time_energy
from babblebench.simd.tiles import tiled

pytestmark = pytest.mark.xdist_group("frontends")

ORDER = 20


def windowed(samples):
    return frames_of(emphasised(samples), 256, 128) * np.hamming(256)


def least_squares(columns):
    return np.append(1, np.linalg.lstsq(np.transpose(columns[1:]), -columns[0], rcond=None)[0])


def plain_swlp(frame, m=16, stabilise=True):
    x = np.pad(frame, (0, ORDER))
    w = np.array([1e-6 + np.sum(x[max(n - m, 0) : n] ** 2) for n in range(len(x))])
    ratios = np.sqrt(w[1:] / w[:-1])
    b = np.diag(np.maximum(ratios, 1) if stabilise else ratios, -1)  # Eq. 5
    columns = [np.sqrt(w) * x]
    for _ in range(ORDER):
        columns.append(b @ columns[-1])
    return least_squares(columns)


def plain_xlp(frame):
    x = np.pad(frame, ORDER)
    z, rows = np.zeros(ORDER + 1), []
    for n in range(ORDER, len(x)):
        past = x[n - np.arange(ORDER + 1)]
        z = (1 - 1 / ORDER) * z + (abs(x[n]) + np.abs(past)) / ORDER
        rows.append(z * past)
    return least_squares(np.transpose(rows))


def all_pole(predict):
    return lambda frame: 1 / np.abs(np.fft.rfft(predict(frame), 256))


@pytest.mark.parametrize(
    ("name", "options", "magnitudes"),
    [
        ("mfcc-fft", {}, lambda frame: np.abs(np.fft.rfft(frame))),
        ("lp-mfcc", {}, all_pole(lambda frame: yule_walker(lags_of(frame, ORDER)))),
        ("swlp", {}, all_pole(plain_swlp)),
        ("swlp", {"m": 24}, all_pole(lambda frame: plain_swlp(frame, m=24))),
        ("wlp", {}, all_pole(lambda frame: plain_swlp(frame, stabilise=False))),
        ("xlp", {}, all_pole(plain_xlp)),
    ],
)
def test_cepstra_match_the_equations_solved_frame_by_frame(name, options, magnitudes):
    samples = bursts(16000, 0.4)
    bands = [mel_bank(23, 256, 16000) @ magnitudes(frame) for frame in windowed(samples)]
    ours = static(name, samples, 16000, **options)

    np.testing.assert_allclose(ours[:, 1:], cepstra_of(bands), atol=2e-3)
    np.testing.assert_allclose(ours[:, 0], np.log((frames_of(samples, 256, 128) ** 2).sum(1)), 1e-5)


def test_swlp_is_stable_on_every_frame_of_real_speech_and_wlp_is_not(speech):
    frames = windowed(speech)
    weights = short_time_energy(tiled(frames), 256 + ORDER, 8, 1, 1e-6)
    largest = {
        stabilise: [
            abs(np.roots(a)).max() for a in on_tiles(weighted_predictor, frames, weights, stabilise)
        ]
        for stabilise in (True, False)
    }

    assert max(largest[True]) < 1 < max(largest[False])


def test_unit_weights_give_linear_prediction():
    frames = windowed(bursts(16000, 0.4))
    ones = tiled(np.ones((len(frames), 256 + ORDER)))
    expected = [yule_walker(lags_of(frame, ORDER)) for frame in frames]

    np.testing.assert_allclose(
        on_tiles(weighted_predictor, frames, ones, True), expected, atol=1e-6
    )


def test_the_adaptive_window_is_narrow_for_clean_speech_and_wide_in_noise():
    clean, noisy = bursts(16000), at_snr(bursts(16000), 0)

    assert estimated_snr(noisy, 16000) < 10 < 20 < estimated_snr(clean, 16000)
    for samples, m in ((clean, 16), (noisy, 24)):
        assert np.array_equal(
            static("swlp-adaptive", samples, 16000), static("swlp", samples, 16000, m=m)
        )
