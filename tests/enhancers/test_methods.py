import numpy as np
import pytest
import scipy.signal
from helpers.signals import at_snr, bursts, white

from babblebench.enhancers.methods.log_mmse import log_mmse
from babblebench.enhancers.methods.noisereduce import noisereduce
from babblebench.enhancers.methods.wpe import wpe
from babblebench.frontends import blocks
from babblebench.support.audio import FULL_SCALE

pytestmark = pytest.mark.xdist_group("enhancers")


each_method = pytest.mark.parametrize("method", [log_mmse, wpe, noisereduce])


def noisy(rate, seconds=1.5):
    return at_snr(bursts(rate, seconds), 10) / FULL_SCALE


def decibels(signal, error):
    return 10 * np.log10(np.square(signal).sum() / np.square(error).sum())


@each_method
@pytest.mark.parametrize("rate", [4000, 11025, 16000, 48000])
def test_as_many_samples_come_back_with_no_delay(method, rate):
    samples = noisy(rate)
    enhanced = method(samples, rate)

    assert (enhanced.shape, enhanced.dtype) == (samples.shape, np.float32)
    assert scipy.signal.correlate(enhanced, samples).argmax() == len(samples) - 1
    assert np.array_equal(samples, noisy(rate))


@each_method
@pytest.mark.parametrize("length", [0, 1, 2, 100, 700, 3000])
def test_a_very_short_clip_keeps_its_length(method, length):
    enhanced = method(white(length) / FULL_SCALE, 16000)

    assert len(enhanced) == length
    assert np.all(np.abs(enhanced) < 1)


@each_method
@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_digital_silence_stays_silent(method):
    silence = np.zeros(8000, np.float32)
    enhanced = method(np.concatenate([silence, noisy(8000), silence]), 8000)

    assert np.array_equal(method(silence, 8000), silence)
    assert np.abs(enhanced[:4000]).max() < 1e-6 < enhanced.std()


def test_noisereduce_is_the_library_as_it_comes():
    from noisereduce import reduce_noise

    assert np.array_equal(noisereduce(noisy(16000), 16000), reduce_noise(noisy(16000), 16000))


def test_noisereduce_gives_no_nan_for_a_whole_block_of_silence():
    enhanced = noisereduce(np.append(np.zeros(640_000, np.float32), noisy(8000)), 8000)

    assert not enhanced[:600_000].any()
    assert enhanced[640_000:].std() > 0


@pytest.mark.parametrize("length", [1200, 1201, 2400, 3677])
def test_blocks_are_bounded_and_cover_every_sample_once(length):
    samples, lengths = white(length), []

    def doubled(block):
        lengths.append(len(block))
        return 2 * block

    np.testing.assert_allclose(blocks.in_blocks(doubled, samples, 10), 2 * samples, rtol=1e-6)
    assert len(lengths) == -(-length // 1200)
    assert max(lengths) <= 1220


def test_blocks_that_disagree_are_faded_into_each_other():
    levels = iter([0, 1])
    joined = blocks.in_blocks(lambda block: block + next(levels), np.zeros(20_000), 100)

    assert (joined[0], joined[-1]) == (0, 1)
    assert np.abs(np.diff(joined)).max() < 0.01


@pytest.mark.parametrize("method", [log_mmse, wpe])
def test_a_seam_does_not_show(method, monkeypatch):
    samples, seam = noisy(4000, 12), slice(4 * 4000, 7 * 4000)
    whole = method(samples, 4000)
    monkeypatch.setattr(blocks, "_BLOCK_SECONDS", 6)

    assert 20 < decibels(whole[seam], (method(samples, 4000) - whole)[seam]) < 100


@pytest.mark.parametrize("stationary", [False, True])
def test_noisereduce_in_pieces_gives_what_one_call_does(monkeypatch, stationary):
    from noisereduce import reduce_noise

    from babblebench.enhancers.methods import noisereduce as ours

    monkeypatch.setattr(ours, "_BLOCK", 40_000)
    monkeypatch.setattr(ours, "_BLOCKS_A_CALL", 2)
    noise = np.random.default_rng(0).normal(0, np.linspace(0.01, 0.1, 170_000)).astype(np.float32)
    whole = reduce_noise(noise, 16000, stationary=stationary, chunk_size=40_000)

    assert np.array_equal(ours.noisereduce(noise, 16000, stationary=stationary), whole)
