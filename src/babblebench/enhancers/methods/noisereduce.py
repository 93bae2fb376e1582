"""Spectral gating by the library noisereduce (Sainburg), with its own defaults."""

from functools import partial

import numpy as np

from babblebench.frontends.options import Fraction
from babblebench.support.arrays import Float32

_LOWEST_RATE, _HIGHEST_RATE = 5120, 256_000
"""Its frames are 1,024 samples at any rate, and it smooths over 50 ms and 500 Hz of them."""
_BLOCK, _BLOCKS_A_CALL = 600_000, 16
"""It keeps three copies of its output. Pieces that overlap by one of its blocks give the same."""


def noisereduce(
    samples: Float32, rate: int, *, stationary: bool = False, prop_decrease: Fraction = 1.0
) -> Float32:
    """The options are those of ``reduce_noise``, which works in blocks of its own."""
    from noisereduce import reduce_noise  # It imports torch, where that is installed.

    if not samples.any():
        return samples
    gate = partial(
        reduce_noise,
        sr=rate,
        y_noise=samples[:_BLOCK],
        chunk_size=_BLOCK,
        stationary=stationary,
        prop_decrease=prop_decrease,
        # It refuses to smooth over less than a frame or a bin.
        time_mask_smooth_ms=50 if rate >= _LOWEST_RATE else None,
        freq_mask_smooth_hz=500 if rate <= _HIGHEST_RATE else None,
    )
    gated, step = np.empty(len(samples), np.float32), _BLOCKS_A_CALL * _BLOCK
    for first in range(0, len(samples), step):
        lead = min(first, _BLOCK)
        with np.errstate(invalid="ignore"):
            piece = gate(samples[first - lead : first + step + _BLOCK])
        gated[first : first + step] = piece[lead : lead + step]
    # A block of digital silence comes back as 0 / 0.
    gated[np.isnan(gated)] = 0
    return gated
