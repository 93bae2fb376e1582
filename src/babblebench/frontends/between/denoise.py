"""Log mel energies as a network estimates them without noise and room, over a flickering floor."""

from typing import Annotated

import numpy as np
from annotated_types import Interval

from babblebench.errors import InputError
from babblebench.frontends.denoising.denoiser import DEFAULT_STEPS, DEFAULT_UNITS, Denoiser
from babblebench.frontends.options import Count, Decibels
from babblebench.support.arrays import Float32


def denoise(
    log_mel: Float32,
    *,
    denoiser: Denoiser,
    depth: Decibels = 42.0,
    flicker: Annotated[float, Interval(ge=0, le=10)] = 1.0,
    units: Count = DEFAULT_UNITS,
    steps: Annotated[int, Interval(ge=1, le=10**7)] = DEFAULT_STEPS,
) -> Float32:
    """ln(E + F exp(flicker z)), with F ``depth`` dB below the speech and z standard normal.

    The floor hides what the network cannot recover, in clean speech as in noisy. Were it steady,
    pauses would have no variance, and whole-word models would train badly from a flat start.

    ``units`` and ``steps`` are the width of the network that `fit-prior` trains, and its batches.
    """
    if len(denoiser.spectrum) != log_mel.shape[1]:
        raise InputError(
            f"the prior has {len(denoiser.spectrum)} bands, and the front-end {log_mel.shape[1]}. "
            "Run `babblebench fit-prior` with this front-end."
        )
    # Seeded by the length alone, so that the same audio always gives the same features.
    z = np.random.default_rng(len(log_mel)).standard_normal(log_mel.shape, np.float32)
    floor = 10 ** (-depth / 10) * np.exp(flicker * z)
    return np.asarray(np.log(denoiser(log_mel) + floor) + denoiser.spectrum, np.float32)
