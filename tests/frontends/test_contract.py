"""What holds for every front-end in frontends/, and for every stage."""

import numpy as np
import pytest
from helpers.signals import bursts, frontend, tone

from babblebench.frontends import framing
from babblebench.frontends.functions import built_in_names
from babblebench.support.catalogue import catalogue

PRESETS = [name for name in catalogue("front-end") if name not in {"external", "wav2vec2"}]
CASES = {name: (name, {}) for name in PRESETS} | {
    f"mfcc+{stage}": ("mfcc", {role: [stage]})
    for role in ("before", "between", "after")
    for stage in built_in_names(role)
}

pytestmark = pytest.mark.xdist_group("frontends")


@pytest.fixture(params=[8000, 16000])
def rate(request):
    return request.param


@pytest.fixture(params=CASES)
def compute(request, rate):
    name, options = CASES[request.param]
    return frontend(name, rate=rate, **options)


def test_frames_are_float32_at_the_stated_rate_and_repeatable(compute, rate):
    samples = bursts(rate)
    features = compute(samples, rate)

    assert features.dtype == np.float32
    assert features.ndim == 2
    assert 0 <= 1.5 / compute.settings.frame_shift - len(features) < 4
    assert (features.std(axis=0) > 0).all()
    assert np.array_equal(samples, bursts(rate))
    compute(tone(440, rate), rate)
    assert np.array_equal(features, compute(samples, rate))


def test_the_size_of_a_batch_does_not_show(compute, rate, monkeypatch):
    features = compute.static(bursts(rate), rate)
    monkeypatch.setattr(framing, "BATCH", 16)

    np.testing.assert_allclose(compute.static(bursts(rate), rate), features, atol=1e-4)


def test_awkward_audio_gives_finite_features(compute, rate):
    width = compute(bursts(rate), rate).shape[1]
    awkward = {
        "silence": np.zeros(rate // 2),
        "DC": np.full(rate // 2, 20000),
        "clipping": np.clip(100 * bursts(rate), -32768, 32767),
        "square wave": 32767 * np.sign(tone(1000, rate)),
        "tone": tone(1000, rate),
        "click": np.pad([32767], rate // 4),
        "under a frame": bursts(rate)[:50],
        "one sample": np.ones(1),
        "nothing": np.zeros(0),
    }
    for name, samples in awkward.items():
        features = compute(samples.astype(np.float32), rate)
        assert len(features) and features.shape[1] == width, name
        assert np.isfinite(features).all(), name
