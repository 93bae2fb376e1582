"""Test signals, and the textbook steps that the front-ends' plain twins are made of."""

import numpy as np
import scipy.fft
import scipy.linalg
import scipy.signal

from babblebench.frontends.denoising.denoiser import Denoiser
from babblebench.frontends.denoising.fitting import fit_denoiser
from babblebench.frontends.pipeline import Frontend, prior_input
from babblebench.frontends.settings import parse_frontend
from babblebench.simd.tiles import LANES, tiled
from babblebench.steps.extract.prior import train_prior
from babblebench.support import catalogue
from babblebench.support.documents import document_of

POLES = [0.96 * np.exp(0.35j), 0.94 * np.exp(1.1j)]
AR = np.poly([*POLES, *np.conj(POLES)]).real


def white(length, seed=0, level=1000):
    return (level * np.random.default_rng(seed).standard_normal(length)).astype(np.float32)


def ar_process(length, seed=0):
    return scipy.signal.lfilter([1], AR, white(length, seed, 100)).astype(np.float32)


def tone(hertz, rate, seconds=0.5):
    times = np.arange(int(seconds * rate)) / rate
    return (8000 * np.sin(2 * np.pi * hertz * times)).astype(np.float32)


def bursts(rate, seconds=1.5):
    """Something like syllables, over a faint floor."""
    length = int(seconds * rate)
    gate = np.maximum(np.sin(2 * np.pi * 2 * np.arange(length) / rate - 2), 0) ** 2
    return (ar_process(length) * gate + white(length, 1, 3)).astype(np.float32)


def at_snr(samples, decibels):
    return samples + white(len(samples), 7, samples.std() * 10 ** (-decibels / 20))


def frontend(name, clean=None, rate=8000, **options):
    """Where it needs a prior, that is trained on `clean`."""
    document = catalogue.resolve("front-end", document_of({"extends": name, **options}, "test"))
    settings, prior = parse_frontend(document), None
    if settings.needs_prior:
        clean = bursts(rate, 6) if clean is None else clean
        heard = [prior_input(settings)(clean, rate)]
        if Denoiser in settings.prior_types:
            prior = fit_denoiser(heard, np.random.default_rng(0), units=32, steps=20)
        else:
            prior = train_prior(heard, 16)
    return Frontend(settings, prior)


def static(name, samples, rate, **options):
    return frontend(name, rate=rate, **options).static(samples, rate)


def frames_of(samples, length, shift):
    return np.lib.stride_tricks.sliding_window_view(samples.astype(float), length)[::shift]


def emphasised(samples):
    return scipy.signal.lfilter([1, -0.97], [1], samples.astype(float))


def kaldi_frames(samples, length, shift):
    """Less their mean, then pre-emphasised each on its own. Not yet windowed."""
    frames = frames_of(samples, length, shift)
    frames = frames - frames.mean(axis=1, keepdims=True)
    return frames - 0.97 * np.hstack([frames[:, :1], frames[:, :-1]])


def on_tiles(function, rows, *arguments):
    """A kernel on tiles, as a function of frames x n that keeps its precision."""
    result = function(tiled(np.array(rows)), *arguments)
    return result.transpose(0, 2, 1).reshape(len(result) * LANES, -1)[: len(rows)]


def lags_of(x, last):
    return np.correlate(x, x, "full")[len(x) - 1 : len(x) + last]


def yule_walker(lags):
    return np.append(1, -scipy.linalg.solve_toeplitz(lags[:-1], lags[1:]))


def mel_bank(bands, size, rate, low=20):
    def mel(hertz):
        return 2595 * np.log10(1 + hertz / 700)

    corners, bins = np.linspace(mel(low), mel(rate / 2), bands + 2), np.fft.rfftfreq(size, 1 / rate)
    return np.array([np.interp(mel(bins), corners[b : b + 3], [0, 1, 0]) for b in range(bands)])


def cepstra_of(bands, lifter=0):
    """c1 to c12."""
    weights = 1 + lifter / 2 * np.sin(np.pi * np.arange(1, 13) / (lifter or 1))
    return scipy.fft.dct(np.log(bands), norm="ortho")[..., 1:13] * weights


def all_pole_cepstrum(predictor, count):
    return np.fft.irfft(-np.log(np.abs(np.fft.rfft(predictor, 1 << 14)) ** 2))[1 : count + 1]
