"""The Aurora baseline: the mel cepstrum front-end of ETSI ES 201 108."""

from dataclasses import replace
from functools import cache
from typing import Annotated

import numpy as np
from annotated_types import Interval

from babblebench.frontends.framing import Framing, floored_log
from babblebench.frontends.mel import (
    MelCepstra,
    band_sums,
    cosine_transform,
    log_mel,
    sine_lifter,
    to_hertz,
)
from babblebench.frontends.options import Fraction
from babblebench.simd.kernels import kernel
from babblebench.support.arrays import Float32

_ELEVEN_KHZ = (11_000, 11_025)
_SAMPLES_AT_ELEVEN_KHZ = 256


def wi007(
    samples: Float32,
    rate: int,
    *,
    framing: Framing,
    mel: MelCepstra,
    offset_pole: Fraction = 0.999,
    log_floor: Annotated[float, Interval(ge=-80, le=80)] = -50.0,
    use_c0: bool = False,
) -> Float32:
    """Frames x (c1 .. c12, c0 if asked, log energy), c_i = sum_b ln f_b cos(pi i (b + 1/2) / B).

    The standard's 25 ms become 256 samples at 11 kHz, so that they fit its FFT of 256 (table 4.1).
    """
    if rate in _ELEVEN_KHZ and framing.frame_length == Framing.frame_length:
        framing = replace(framing, frame_length=1000 * _SAMPLES_AT_ELEVEN_KHZ / rate)
    weights, floor = rounded_triangles(mel, framing.fft_size(rate), rate), float(np.exp(log_floor))
    sums, energy = band_sums(weights, _remove_offset(samples, offset_pole), rate, framing, mel)
    cepstra = log_mel(sums, mel, floor) @ _transform(mel)
    columns = [cepstra[:, 1:]]
    if use_c0:
        columns.append(cepstra[:, :1])
    if mel.use_energy:
        columns.append(floored_log(energy, floor)[:, None])
    return np.hstack(columns)


@cache
def rounded_triangles(mel: MelCepstra, size: int, rate: int) -> Float32:
    """Bands x bins. The corners are whole bins, and they keep a weight above zero."""
    corners = np.floor(to_hertz(mel.corners(rate)) * size / rate + 0.5)[:, None]
    lower, centre, upper = corners[:-2], corners[1:-1], corners[2:]
    bins = np.arange(size // 2 + 1)
    rising = (bins - lower + 1) / (centre - lower + 1)
    falling = 1 - (bins - centre) / (upper - centre + 1)
    return np.asarray(np.maximum(np.minimum(rising, falling), 0), np.float32)


@cache
def _transform(mel: MelCepstra) -> Float32:
    lifter = sine_lifter(mel.num_ceps, mel.cepstral_lifter)
    return (cosine_transform(mel.num_mel_bins, mel.num_ceps) * lifter).astype(np.float32)


@kernel
def _remove_offset(x: Float32, pole: float) -> Float32:
    """y[n] = x[n] - x[n-1] + pole y[n-1]."""
    y = np.empty(len(x), np.float32)
    state = 0.0
    for n in range(len(x)):
        y[n] = value = x[n] + state
        state = pole * value - x[n]
    return y
