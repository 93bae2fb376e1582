"""A Gaussian mixture of clean speech, for the stages that compensate against one."""

from dataclasses import dataclass, field
from functools import cache

import numpy as np

from babblebench.frontends.fitted import FittedTo
from babblebench.support.arrays import Float32, Floats

DEFAULT_GAUSSIANS = 128
_QUIET_SHARE, _LOUD_SHARE = 0.15, 0.3


@dataclass(frozen=True, eq=False)
class Prior:
    """Of ``prior_frames``. A `between` stage gets one by having an argument of this type."""

    weights: Floats
    means: Floats
    """(Gaussians, bands)."""
    variances: Floats
    fitted_to: FittedTo = field(default_factory=FittedTo)


def prior_frames(log_mel: Float32) -> Float32:
    """Cepstra, in which diagonal Gaussians fit, of an utterance brought to a common level."""
    return (log_mel - speech_level(log_mel)) @ orthonormal_dct(log_mel.shape[1])


def quiet_frames(log_mel: Float32) -> Float32:
    order = log_mel.sum(axis=1).argsort(kind="stable")
    quiet: Float32 = log_mel[order[: int(_QUIET_SHARE * len(order)) + 1]]
    return quiet


def speech_level(log_mel: Float32) -> float:
    """The log energy of the loud frames, less that of the quiet ones."""
    peak = float(log_mel.max())
    energies = np.sort(np.exp(log_mel - peak).mean(axis=1))
    loud = energies[-int(_LOUD_SHARE * len(energies)) - 1 :].mean()
    quiet = energies[: int(_QUIET_SHARE * len(energies)) + 1].mean()
    return peak + float(np.log(max(loud - quiet, 0.1 * loud)))


@cache
def orthonormal_dct(bands: int) -> Float32:
    """Bands x terms. Its transpose is its inverse."""
    basis = np.cos(np.pi / bands * np.outer(np.arange(bands) + 0.5, np.arange(bands)))
    return np.asarray(basis / np.linalg.norm(basis, axis=0), np.float32)
