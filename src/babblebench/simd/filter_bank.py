"""From a signal to its band energies in one kernel: the path that most front-ends take.

It chains the kernels that they would call one by one, and so spares Python's share.
"""

import numpy as np

from babblebench.simd.fft import Plan, planned_power
from babblebench.simd.framing import cut
from babblebench.simd.kernels import kernel
from babblebench.simd.spectra import through_bands
from babblebench.simd.tiles import LANES, lanes
from babblebench.simd.vectors import sqrt
from babblebench.support.arrays import Float32

_BATCH = 8 * LANES


@kernel
def filtered_frames(
    signal: Float32,
    count: int,
    shift: int,
    taper: Float32,
    treatment: tuple[bool, float, bool, bool],
    plan: Plan,
    weights: Float32,
    use_power: bool,
) -> tuple[Float32, Float32]:
    """Frames x bands of the power or magnitude spectrum, and each frame's energy."""
    bands = np.empty((count, len(weights)), np.float32)
    energy = np.empty(count + -count % LANES, np.float32)
    for first in range(0, count, _BATCH):
        stop = min(first + _BATCH, count)
        frames = cut(signal, first, stop, shift, taper, energy, *treatment)
        spectra = planned_power(frames, plan.sources, plan.cos, plan.sin)
        if not use_power:
            bins = lanes(spectra)
            for k in range(spectra.size // LANES):
                bins[k] = sqrt(bins[k])
        sums = through_bands(weights, spectra)
        for t in range(stop - first):
            for band in range(len(weights)):
                bands[first + t, band] = sums[t // LANES, band, t % LANES]
    return bands, energy[:count]
