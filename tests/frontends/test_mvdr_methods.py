"""The PMVDR paper's front-ends."""

import numpy as np
import pytest
import scipy.linalg
from helpers.signals import (
    bursts,
    cepstra_of,
    kaldi_frames,
    lags_of,
    mel_bank,
    on_tiles,
    static,
)

from babblebench.frontends.prediction import equivalent_warp, mvdr_spectrum

pytestmark = pytest.mark.xdist_group("frontends")

SAMPLES = bursts(16000, 0.3)
FRAMES = kaldi_frames(SAMPLES, 400, 160) * np.hamming(400)


def capon(lags):
    """1 / (v^H R^-1 v) at 257 frequencies."""
    v = np.exp(1j * np.outer(np.arange(len(lags)), np.linspace(0, np.pi, 257)))
    return 1 / np.sum(v.conj() * np.linalg.solve(scipy.linalg.toeplitz(lags), v), axis=0).real


def cepstrum_of_capon(spectrum):
    return np.fft.irfft(np.log(capon(np.fft.irfft(spectrum)[:23])))[1:13]


def test_the_spectrum_from_lp_coefficients_is_capons():
    lags = [lags_of(frame, 22) for frame in FRAMES]

    np.testing.assert_allclose(on_tiles(mvdr_spectrum, lags, 512), list(map(capon, lags)), 1e-6)


def test_mvdr_mfcc():
    bands = [mel_bank(23, 512, 16000) @ capon(lags_of(frame, 80)) for frame in FRAMES]

    np.testing.assert_allclose(
        static("mvdr-mfcc", SAMPLES, 16000)[:, 1:], cepstra_of(bands, 22), atol=5e-3
    )


def test_pmcc():
    bands = np.abs(np.fft.rfft(FRAMES, 512)) ** 2 @ mel_bank(33, 512, 16000).T
    expected = list(map(cepstrum_of_capon, bands))

    np.testing.assert_allclose(static("pmcc", SAMPLES, 16000)[:, 1:], expected, atol=1e-3)


def test_pmvdr_is_near_the_spectrum_evaluated_exactly_on_the_warped_grid():
    even = np.linspace(0, np.pi, 2049)
    angles = np.angle((np.exp(1j * even) + 0.42) / (1 + 0.42 * np.exp(1j * even)))
    spectra = np.abs(FRAMES @ np.exp(-1j * np.outer(np.arange(400), angles))) ** 2
    ours = static("pmvdr", SAMPLES, 16000, fft_factor=4)

    np.testing.assert_allclose(ours[:, 1:], list(map(cepstrum_of_capon, spectra)), atol=0.02)
    assert equivalent_warp(0.42, at=16000, rate=8000) == pytest.approx(0.31)
