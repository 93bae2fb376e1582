"""What the network sees of an utterance, and the clean energies that it answers with."""

from dataclasses import dataclass, field

import numpy as np

from babblebench.frontends.denoising.network import Layer, activations
from babblebench.frontends.fitted import FittedTo
from babblebench.frontends.prior import quiet_frames, speech_level
from babblebench.frontends.time_filters import filter_over_time
from babblebench.support.arrays import Float32, Floats, Ints

DEFAULT_UNITS, DEFAULT_STEPS = 256, 2000
_NEAR = np.arange(-2, 3)
_FAR = np.array([-30, -22, -16, -12, -8, -4, 4, 8, 12, 16, 22, 30])
"""Offsets in frames. The far ones are of the smoothed energies."""
_SMOOTHING = np.array([[1 / 12, 3 / 12, 4 / 12, 3 / 12, 1 / 12]], np.float32)
INPUTS_A_BAND = len(_NEAR) + len(_FAR) + 3
_EXPONENT = 0.1
_BLOCK = 2048


@dataclass(frozen=True, eq=False)
class Denoiser:
    """A `between` stage gets one by having an argument of this type."""

    spectrum: Float32
    """Log energies that are taken from each frame, so that speech is more level across bands."""
    layers: list[Layer]
    fitted_to: FittedTo = field(default_factory=FittedTo)

    def __call__(self, log_mel: Float32) -> Float32:
        """The clean energies less ``spectrum``, as shares of the speech's level."""
        levelled = log_mel - self.spectrum
        heard = compressed(levelled - speech_level(levelled))
        blocks = np.array_split(np.arange(len(heard)), -(-len(heard) // _BLOCK))
        context = Context(heard)
        changes = [activations(self.layers, context.inputs(frames))[-1] for frames in blocks]
        roots = np.maximum(1 + _EXPONENT * (heard + np.concatenate(changes)), 0.01)
        energies: Float32 = np.exp(np.log(roots) / _EXPONENT)
        return energies


def compressed(logs: Floats) -> Float32:
    """(E^p - 1) / p, which is like ln E, but gives deep valleys little weight."""
    return np.asarray(np.expm1(_EXPONENT * logs) / _EXPONENT, np.float32)


class Context:
    """Each frame's neighbours, and the utterance's noise, mean and spread in each band."""

    def __init__(self, heard: Float32) -> None:
        mean = heard.mean(axis=0)
        self._near: Float32 = (heard - mean) / 2
        self._far = filter_over_time(self._near, _SMOOTHING)
        noise = quiet_frames(heard).mean(axis=0)
        # Offsets and scales bring typical values near 0 and 1.
        self._whole = np.stack([noise - mean, mean / 2 + 1, heard.std(axis=0) - 1]) / 2

    def inputs(self, frames: Ints) -> Float32:
        parts = (
            self._near.take(frames[:, None] + _NEAR, axis=0, mode="clip"),
            self._far.take(frames[:, None] + _FAR, axis=0, mode="clip"),
            np.broadcast_to(self._whole, (len(frames), *self._whole.shape)),
        )
        return np.concatenate(parts, axis=1).reshape(len(frames), -1)
