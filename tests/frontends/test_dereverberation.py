import numpy as np
import pytest
import scipy.signal
from helpers.signals import bursts, white
from nara_wpe.utils import istft, stft

from babblebench.frontends.before.wpe import wpe

pytestmark = pytest.mark.xdist_group("frontends")


def plain_wpe(y, taps, delay, iterations):
    """One bin, by weighted least squares."""
    past = np.transpose([np.pad(y, (delay + k, 0))[: len(y)] for k in range(taps)])
    x = y
    for _ in range(iterations):
        g = np.linalg.lstsq(past / np.abs(x)[:, None], y / np.abs(x), rcond=None)[0]
        x = y - past @ g
    return x


@pytest.mark.parametrize(("rate", "shift"), [(8000, 64), (11025, 88)])
def test_each_bin_is_its_weighted_prediction_error(rate, shift):
    samples = white(rate)
    bins = [plain_wpe(y, 6, 2, 2) for y in stft(samples, 4 * shift, shift).T]
    expected = istft(np.transpose(bins), 4 * shift, shift)[:rate]

    np.testing.assert_allclose(wpe(samples, rate, taps=6, delay=2, iterations=2), expected, atol=5)


def test_an_echo_goes_and_dry_sound_stays_in_place():
    dry = bursts(8000, 6)
    echoed = scipy.signal.lfilter([1], [1, *np.zeros(383), -0.6], dry).astype(np.float32)

    def error(samples):
        return np.square(samples - dry).sum() / np.square(dry).sum()

    assert error(wpe(echoed, 8000)) < 0.1 * error(echoed)
    assert error(wpe(dry, 8000)) < 0.01


def test_a_clip_too_short_to_learn_from_is_left_alone():
    assert np.array_equal(wpe(white(1400), 8000), white(1400))
