"""The kernels that every method shares, against numpy."""

import re
from pathlib import Path

import numpy as np
import pytest

from babblebench.frontends import framing
from babblebench.frontends.framing import Framing, analyse, analyse_bands
from babblebench.frontends.spectra import inverse_transform, periodogram
from babblebench.simd.spectra import through_bands
from babblebench.simd.tiles import tiled, untiled

SIZES = [4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 200]


def noise(*shape):
    return np.random.default_rng(0).normal(size=shape).astype(np.float32)


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize("padding", [0, 1])
def test_periodogram_is_the_squared_fft(size, padding):
    frames = noise(21, size - padding)
    expected = np.abs(np.fft.rfft(frames.astype(float), size)) ** 2
    found = untiled(periodogram(tiled(frames), size), len(frames))
    np.testing.assert_allclose(found, expected, atol=1e-5 * size)


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize("share", [0.3, 0.5, 1])
def test_inverse_transform_keeps_double_precision(size, share):
    spectra, terms = noise(16, size // 2 + 1), int(share * size)
    expected = np.fft.irfft(spectra.astype(float), size)[:, :terms]
    found = inverse_transform(tiled(spectra), terms, size)[0].T
    np.testing.assert_allclose(found, expected, atol=1e-12)


@pytest.mark.parametrize(("length", "shift"), [(25, 10), (20, 10), (10, 10), (7, 30), (40, 1)])
def test_frames_are_slices_of_the_pre_emphasised_signal(length, shift):
    signal = noise(5003)
    framing = Framing(
        frame_length=length,
        frame_shift=shift,
        remove_dc_offset=False,
        window_type="rectangular",
        preemphasise_signal=True,
    )
    emphasised = signal - 0.97 * np.append(0, signal[:-1])
    expected = np.lib.stride_tricks.sliding_window_view(emphasised, length)[::shift]
    found = analyse(lambda frames: frames, signal, 1000, framing).values
    np.testing.assert_allclose(found, expected, atol=1e-5)


def test_bands_are_a_matrix_product_wherever_their_zeros_lie():
    weights = np.float32([[0, 1, 2, 0], [3, 0, 0, 4], [0, 0, 0, 0], [0, 0, 0, 5], [6, 0, 0, 0]])
    spectrum = tiled(noise(40, 4))
    np.testing.assert_allclose(through_bands(weights, spectrum), weights @ spectrum, atol=1e-5)


@pytest.mark.parametrize("power", [1, 2])
@pytest.mark.parametrize("frames", [1, 16, 128, 129, 300])
def test_the_one_kernel_for_band_energies_is_a_weighted_sum_of_the_spectrum(frames, power):
    signal, weights = noise(25 + 10 * (frames - 1)), np.abs(noise(5, 17))
    windowed = analyse(lambda frames: frames, signal, 1000, Framing())
    found = analyse_bands(weights, signal, 1000, Framing(), use_power=power == 2)

    expected = np.abs(np.fft.rfft(windowed.values, 32)) ** power @ weights.T
    np.testing.assert_allclose(found.values, expected, 1e-5)
    np.testing.assert_allclose(found.energy, windowed.energy, 1e-6)


def test_only_simd_and_the_framing_know_how_frames_are_laid_out():
    sources = Path(framing.__file__).parent.rglob("*.py")
    knowing = [f.name for f in sources if re.search(r"(?i)\b(tile|lane)", f.read_text())]

    assert knowing == ["framing.py"]
