"""The least-squares estimate of each log amplitude (Ephraim and Malah 1985), for recognisers.

Unlike the front-ends' stage of this name, it looks ahead as far as it looks back. Its constants
lower the losses of Whisper and wav2vec 2.0 on dev speakers in the bank's dev recordings.
"""

from functools import partial

import numpy as np
import scipy.fft
from scipy.special import exp1

from babblebench.enhancers.tracking import Grid, changing_noise, steady_noise
from babblebench.frontends.blocks import in_blocks
from babblebench.frontends.framing import whole_samples
from babblebench.frontends.options import Decibels, Fraction, Milliseconds
from babblebench.frontends.suppression import with_gains
from babblebench.support.arrays import Float32, Float64

_HOP_MILLISECONDS = 16
_HIGHEST_PITCH = 400
_LOWEST_HERTZ = 60
_TINY = 1e-9


def log_mmse(
    samples: Float32,
    rate: int,
    *,
    attenuation: Decibels = 25.0,
    shaping: Fraction = 0.5,
    noise_window: Milliseconds = 320.0,
) -> Float32:
    """Noise that has the spectrum of speech is lowered by up to ``attenuation``. Any other is also
    bent towards that spectrum, by the share ``shaping``. The steady noise is a mean over
    ``noise_window`` on either side.
    """
    hop = whole_samples(_HOP_MILLISECONDS, rate, "hop", least=2)
    grid = Grid(1000 * hop / rate, rate / (2 * hop))
    hertz = grid.hertz * np.arange(hop + 1, dtype=np.float64)
    above_rumble = hertz**4 / (hertz**4 + _LOWEST_HERTZ**4)

    def gains_for(frames: Float32) -> Float32:
        gains = np.ones_like(frames)
        heard = frames.any(axis=1)  # Digital silence says nothing of the noise beside it.
        if heard.any():
            power = frames[heard] / frames[heard].mean(dtype=np.float64) + _TINY
            steady = steady_noise(power, grid, noise_window)
            observed = power / changing_noise(power, steady, grid)
            gain = _log_amplitude_gain(_prior_snr(observed, grid), observed)
            floor = 10 ** (-attenuation / 20) * _towards_speech(steady, hertz) ** shaping
            gains[heard] = above_rumble * (gain + floor) / (1 + floor)
        return gains

    return in_blocks(partial(with_gains, hop=hop, gains_for=gains_for), samples, rate)


def _prior_snr(observed: Float64, grid: Grid) -> Float64:
    """High where the observed SNR is high both along its bin and across its band."""

    def excess(snr: Float64) -> Float64:
        return 0.2 * np.logaddexp(0, (snr - 1.5) / 0.2)

    along, across = grid.over_time(observed, 25), grid.over_frequency(observed, 250)
    return excess(along) ** 0.5 * excess(across) ** 0.65 * _harmonics(observed, grid) / 2.8


def _harmonics(observed: Float64, grid: Grid) -> Float64:
    """A comb on the voice's harmonics, from the cepstral peaks that last. Without any it is 1."""
    cepstra = scipy.fft.irfft(np.log1p(observed))
    size = cepstra.shape[1]
    shortest = round(size * grid.hertz / _HIGHEST_PITCH)
    periods = slice(shortest, size - shortest + 1)
    strength = grid.over_time(cepstra[:, periods] ** 2, 15)
    usual = strength.mean(axis=1, keepdims=True) + _TINY**2
    peaks = np.zeros_like(cepstra)
    peaks[:, periods] = cepstra[:, periods] * strength**2 / (strength**2 + (8 * usual) ** 2)
    return np.exp(np.minimum(4.3 * scipy.fft.rfft(peaks).real, 50))


def _log_amplitude_gain(prior: Float64, observed: Float64) -> Float64:
    wiener = prior / (1 + prior)
    return np.minimum(wiener * np.exp(exp1(np.maximum(wiener * observed, _TINY)) / 2), 1)


def _towards_speech(noise: Float64, hertz: Float64) -> Float64:
    """The ratio of powers that would make the noise steady, and fall from 1 kHz as speech does."""
    speech = 1 / (1 + (hertz / 1000) ** 2)
    band = (hertz > 300) & (hertz < 3400)
    return np.asarray(noise[:, band].mean() / speech[band].mean() * speech / noise)
