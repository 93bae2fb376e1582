"""The denoising network: its gradients, what it learns from clean speech, and its prior."""

import numpy as np
import pytest
from helpers.signals import at_snr, bursts, frontend

import babblebench
from babblebench.errors import InputError
from babblebench.frontends.denoising import denoiser
from babblebench.frontends.denoising.network import Layer, activations, gradients
from babblebench.frontends.pipeline import Frontend
from babblebench.frontends.settings import parse_frontend
from babblebench.steps.extract.prior import fit_prior
from babblebench.steps.extract.prior_files import load_prior
from babblebench.support import catalogue

pytestmark = pytest.mark.xdist_group("frontends")


def settings(name, *changes):
    return parse_frontend(catalogue.load("front-end", name).with_assignments(changes))


def small(steps):
    return settings("fbank", f"between=[{{method: denoise, units: 64, steps: {steps}}}]")


@pytest.fixture(scope="module")
def prior(an4, tmp_path_factory):
    folder = tmp_path_factory.mktemp("denoiser")
    fit_prior(an4 / "dev", folder, small(300))
    return folder


def test_gradients_are_the_slopes_of_the_squared_error():
    random = np.random.default_rng(0)
    layers = [Layer(random.normal(size=s), random.normal(size=s[1])) for s in [(3, 4), (4, 2)]]
    inputs, targets = random.normal(size=(20, 3)), random.normal(size=(20, 2))

    def error():
        return np.square(activations(layers, inputs)[-1] - targets).sum() / 2

    for layer, slopes in zip(layers, gradients(layers, inputs, targets), strict=True):
        for part, expected in zip(layer, slopes, strict=True):
            for at in np.ndindex(part.shape):
                before = error()
                part[at] += 1e-6
                assert (error() - before) / 1e-6 == pytest.approx(expected[at], abs=1e-2)
                part[at] -= 1e-6


def test_unheard_speakers_in_noise_come_nearer_to_their_clean_selves(prior, speech):
    def distance(compute):
        clean, noisy = (compute.static(x, 16000) for x in (speech, at_snr(speech, 5)))
        return (clean - noisy).var(axis=0).mean()

    assert distance(Frontend(small(300), load_prior(prior))) < 0.7 * distance(frontend("fbank"))


def test_clean_speech_keeps_its_shape_at_any_level(prior, speech):
    compute = Frontend(small(300), load_prior(prior))
    plain, cleaned = frontend("fbank").static(speech, 16000), compute.static(speech, 16000)
    loud = plain.mean(axis=1) > np.median(plain.mean(axis=1))

    assert np.corrcoef(plain[loud].ravel(), cleaned[loud].ravel())[0, 1] > 0.97
    np.testing.assert_allclose(compute.static(speech / 8, 16000), cleaned, atol=1e-2)


def test_a_long_utterance_is_the_same_in_blocks(prior, speech, monkeypatch):
    whole = Frontend(small(300), load_prior(prior)).static(speech, 16000)
    monkeypatch.setattr(denoiser, "_BLOCK", 50)

    found = Frontend(small(300), load_prior(prior)).static(speech, 16000)
    np.testing.assert_allclose(found, whole, atol=1e-3)


def test_the_seed_and_not_the_threads_decide_the_network(an4, tmp_path):
    def weights(**how):
        fit_prior(an4 / "dev", tmp_path, small(3), **how)
        return load_prior(tmp_path).layers[0].weights.tobytes()

    assert weights(threads=1) == weights(threads=2) != weights(seed=1)


def test_a_prior_that_does_not_fit_is_refused(prior):
    with pytest.raises(InputError, match=r"No prior is given.*fit-prior"):
        babblebench.extract(bursts(8000), 8000, "denoised")
    with pytest.raises(InputError, match="another front-end's"):
        babblebench.extract(bursts(8000), 8000, "mfcc", between=["vts"], prior=prior)
    with pytest.raises(InputError, match="num_mel_bins 23, and the front-end has 30"):
        babblebench.extract(bursts(16000), 16000, "denoised", num_mel_bins=30, prior=prior)
    with pytest.raises(InputError, match="one prior"):
        settings("mfcc", "between=[vts, denoise]")
