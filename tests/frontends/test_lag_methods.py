"""The OSALPC paper's front-ends."""

import numpy as np
import pytest
from helpers.signals import (
    AR,
    all_pole_cepstrum,
    ar_process,
    at_snr,
    frames_of,
    lags_of,
    on_tiles,
    static,
    yule_walker,
)

from babblebench.simd.least_squares import lag_predictor
from babblebench.support.audio import Audio, resample

pytestmark = pytest.mark.xdist_group("frontends")

N, M, P = 240, 120, 12


def plain_lpc(frame):
    return yule_walker(lags_of(frame * np.hamming(N), P))


def plain_oywe(frame, first=1):
    r = lags_of(frame * np.hamming(N), M)
    rows = [[r[abs(m - k)] for k in range(1, P + 1)] for m in range(first, M + 1)]
    return np.append(1, np.linalg.lstsq(rows, -r[first:], rcond=None)[0])


def plain_osalpc(frame):
    one_sided = np.append(0, lags_of(frame, M)[1:]) * np.hamming(M + 1)
    return yule_walker(lags_of(one_sided, P))


def plain_smc(frame):
    coherence = np.array([0, *(frame[:M] @ frame[m : m + M] for m in range(1, M + 1))])
    envelope = np.abs(np.fft.rfft(coherence * np.hamming(M + 1), 512))
    return yule_walker(np.fft.irfft(envelope)[: P + 1])


@pytest.mark.parametrize(
    ("name", "predict"),
    [
        ("lpc", plain_lpc),
        ("oywe", plain_oywe),
        ("ohoywe", lambda frame: plain_oywe(frame, P + 1)),
        ("osalpc", plain_osalpc),
        ("smc", plain_smc),
    ],
)
def test_cepstra_match_the_equations_solved_frame_by_frame(name, predict):
    samples = at_snr(ar_process(4000), 15)
    predictors = list(map(predict, frames_of(samples, N, M)))
    # The DFT gives the recursion's cepstrum only where the model is stable.
    stable = [abs(np.roots(a)).max() < 0.999 for a in predictors]
    expected = np.array([all_pole_cepstrum(a, P) for a in predictors])
    ours = static(name, samples, 8000, lifter="rectangular")

    assert sum(stable) > 15
    np.testing.assert_allclose(ours[stable], expected[stable], atol=2e-3)


def test_half_a_hamming_window_falls_from_lag_0():
    samples, taper = (
        at_snr(ar_process(4000), 15),
        0.54 + 0.46 * np.cos(np.pi * np.arange(M + 1) / M),
    )
    one_sided = [np.append(0, lags_of(frame, M)[1:]) * taper for frame in frames_of(samples, N, M)]
    expected = [all_pole_cepstrum(yule_walker(lags_of(lags, P)), P) for lags in one_sided]
    ours = static("osalpc", samples, 8000, lifter="rectangular", lag_window="half-hamming")

    np.testing.assert_allclose(ours, expected, atol=2e-3)


def test_lifters():
    def liftered(lifter, **options):
        return static("lpc", ar_process(1000), 8000, lifter=lifter, **options)

    plain, n = liftered("rectangular", num_ceps=18), np.arange(1, 19)

    np.testing.assert_allclose(liftered("slope"), (plain * n)[:, :12], atol=1e-5)
    np.testing.assert_allclose(
        liftered("bandpass"), plain * (1 + 9 * np.sin(np.pi * n / 18)), atol=1e-5
    )


def test_yule_walker_variants_recover_a_known_process_and_only_the_high_order_one_in_noise():
    lags = np.fft.irfft(1 / np.abs(np.fft.rfft(AR, 1 << 14)) ** 2)[:41]
    in_noise = lags + lags[0] * (np.arange(41) == 0)

    for first in (1, 5):
        np.testing.assert_allclose(on_tiles(lag_predictor, [lags], 4, first)[0], AR, atol=1e-6)
    np.testing.assert_allclose(on_tiles(lag_predictor, [in_noise], 4, 5)[0], AR, atol=1e-6)
    assert np.abs(on_tiles(lag_predictor, [in_noise], 4, 1)[0] - AR).max() > 0.5


@pytest.mark.parametrize("name", ["osalpc", "smc"])
def test_the_envelope_of_vowels_moves_less_than_lpcs_in_white_noise_at_0_db(name, speech):
    clean = resample(Audio(speech, 16000), 8000).samples
    energies = (frames_of(clean, N, M) ** 2).sum(axis=1)
    loud = energies > np.quantile(energies, 0.8)

    def moved(method):
        """As a share of how much the envelope moves from vowel to vowel."""
        a, b = (static(method, x, 8000)[loud] for x in (clean, at_snr(clean, 0)))
        return np.square(a - b).mean() / a.var(axis=0).mean()

    assert moved(name) < moved("lpc")
