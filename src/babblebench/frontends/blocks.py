"""Working through long audio a block at a time, so that memory does not grow with its length."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np

from babblebench.support.arrays import Float32

_BLOCK_SECONDS = 120
_OVERLAP_SECONDS = 2


def in_blocks(process: Callable[[Float32], Float32], samples: Float32, rate: int) -> Float32:
    """``process`` gives back as many samples as it gets. Up to two minutes go through it whole;
    more are cut into equal blocks, which overlap and are faded into each other.
    """
    count = -(-len(samples) // (_BLOCK_SECONDS * rate))
    if count <= 1:
        return process(samples)
    overlap = _OVERLAP_SECONDS * rate
    rising = np.sin(np.linspace(0, np.pi / 2, overlap)) ** 2
    joined = np.empty(len(samples), np.float32)
    for start, end in pairwise(len(samples) * block // count for block in range(count + 1)):
        shared = min(overlap, start)
        block = process(samples[start - shared : end])
        fading = joined[start - shared : start]
        fading += rising[:shared] * (block[:shared] - fading)
        joined[start:end] = block[shared:]
    return joined
