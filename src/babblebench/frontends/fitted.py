"""What a prior, a denoiser or a projection was fitted to, and whether other speech is like it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from babblebench.support.arrays import Float32

_ROUNDING = 2e-3
_BLOCK_SECONDS = 0.032
_STEADY, _NOISE_LIKE = 0.25, 1.2
"""Of ``_variation``, which is about 0 for a tone or a hum, 1 for noise, and more for speech."""
_DITHER_STEPS, _FAINT_STEPS = 1.5, 32.0
"""RMS values. The second is -60 dBov."""


@dataclass(frozen=True, eq=False)
class FittedTo:
    """What an earlier release did not record is left out, and is not checked."""

    rate: int | None = None
    settings: Mapping[str, Any] = field(default_factory=dict)
    """All that may decide the frames: the method, its options, and the stages that come earlier."""
    probe_frames: Float32 | None = None
    """What those settings make of ``probe``. Others that make the same of it are as good: `fbank`
    for `mfcc`, more cepstra, a plug-in with a new comment.
    """

    def differences(self, settings: Mapping[str, Any]) -> dict[str, tuple[Any, Any]]:
        """The value that was fitted with, and the other, of each setting that differs."""
        names = [name for name in self.settings if name in settings]
        if self.settings.get("method") == settings["method"]:  # It may take any options at all.
            names = list({**self.settings, **settings})
        pairs = {name: (self.settings.get(name), settings.get(name)) for name in names}
        return {name: pair for name, pair in pairs.items() if pair[0] != pair[1]}

    def has_frames(self, frames: Float32 | None) -> bool:
        fitted = self.probe_frames
        if frames is None or fitted is None or frames.shape != fitted.shape:
            return False
        return np.allclose(frames, fitted, rtol=0, atol=_ROUNDING)


def probe(rate: int) -> Float32:
    """A second of silence, hiss and a gliding buzz. Stored priors depend on every sample."""
    n = np.arange(rate, dtype=np.int64)
    time = n / rate
    hiss = (n**2 % 65521 * n % 65521) / 65521 - 0.5
    buzz = (n * (100 * rate + 41 * n)) % rate**2 / rate**2 - 0.5
    signal = 200 * hiss + 16000 * buzz * np.sin(2 * np.pi * time) ** 4
    return np.asarray(np.rint(signal * (time > 0.05)), np.float32)


def is_silence(samples: Float32, rate: int) -> bool:
    """Whether it is a constant, dither, faint noise or a steady tone: nothing to learn from."""
    if not len(samples) or samples.min() == samples.max():
        return True
    rms = samples.std(dtype=np.float64)
    if rms <= _DITHER_STEPS and np.array_equal(samples, np.rint(samples)):
        return True
    return _variation(samples, rate) < (_NOISE_LIKE if rms < _FAINT_STEPS else _STEADY)


def _variation(samples: Float32, rate: int) -> float:
    """The spread of the power spectrum over time, as a share of its mean."""
    size = round(_BLOCK_SECONDS * rate)
    if len(samples) < 4 * size:
        return np.inf
    blocks = samples[: len(samples) // size * size].reshape(-1, size).astype(np.float64)
    power = np.abs(np.fft.rfft((blocks - samples.mean()) * np.hanning(size))) ** 2
    return float(power.std(axis=0).sum() / (power.mean(axis=0).sum() or 1))
