"""MFCCs and the pseudo-gradients of resonators in a loop (Huang and Padmanabhan, section 4)."""

import numpy as np

from babblebench.errors import InputError
from babblebench.frontends.framing import Framing, framed_span
from babblebench.frontends.mel import MelCepstra, band_energies, mel_cepstra
from babblebench.frontends.options import Count, Hertz, Positive
from babblebench.simd.kernels import kernel
from babblebench.support.arrays import Float32, Float64

_SILENCE = 1e-6


def mfcc_pg(
    samples: Float32,
    rate: int,
    *,
    resonators: tuple[Hertz, ...] = (550.0, 1500.0, 2550.0, 3500.0),
    loop_gain: Positive = 0.125,
    gradients: Count = 2,
    normalised: bool = True,
    framing: Framing,
    mel: MelCepstra,
) -> Float32:
    """Frames x (num_ceps + gradients). A tone of angle w gives (cos w_i - cos w) / loop_gain."""
    _check_loop(resonators, loop_gain, gradients, rate)
    signal, count = framed_span(samples, rate, framing)
    pseudo_gradients = _run_loop(
        signal,
        framing.preemphasis_coefficient,
        np.cos(2 * np.pi / rate * np.array(resonators)),
        loop_gain,
        (count, framing.length(rate), framing.shift(rate)),
        gradients,
        normalised,
    )
    cepstra = mel_cepstra(band_energies(samples, rate, framing, mel), mel)
    return np.hstack([cepstra, pseudo_gradients])


def _check_loop(resonators: tuple[float, ...], gain: float, gradients: int, rate: int) -> None:
    count = len(resonators)
    if len({hertz for hertz in resonators if 0 < hertz < rate / 2}) < count:
        raise InputError(f"resonators: give distinct frequencies between 0 and {rate / 2:g} Hz.")
    if gradients > count:
        raise InputError(f"gradients: there are only {count} resonators. Ask for fewer.")
    if gain * count >= 1:
        raise InputError(f"loop_gain: a loop of {count} is stable only below {1 / count:g}.")


@kernel
def _run_loop(
    x: Float32,
    preemphasis: float,
    a: Float64,
    gain: float,
    frames: tuple[int, int, int],
    gradients: int,
    normalised: bool,
) -> Float32:
    """sum e p_i / sum p_i^2 over each frame (eq. 9), or else the mean of e p_i.

    With u_i = e / (1 - 2 a_i z^-1 + z^-2), the error is e = x - 2G sum_i (a_i z^-1 - z^-2) u_i,
    and the pseudo-sensitivity is p_i = -2G z^-1 u_i.
    """
    count, length, shift = frames
    result = np.empty((count, gradients), np.float32)
    u1, u2 = np.zeros(len(a)), np.zeros(len(a))
    # Rings of the last frame's worth; a sum does not care where they start.
    error, sensitivity = np.zeros(length), np.zeros((len(a), length))
    done, slot, previous = 0, 0, 0.0
    for t in range(count):
        for n in range(done, t * shift + length):
            e, previous = x[n] - preemphasis * previous, x[n]
            for i in range(len(a)):
                e -= 2 * gain * (a[i] * u1[i] - u2[i])
            for i in range(len(a)):
                sensitivity[i, slot] = -2 * gain * u1[i]
                u1[i], u2[i] = e + 2 * a[i] * u1[i] - u2[i], u1[i]
            error[slot] = e
            slot = slot + 1 if slot + 1 < length else 0
        done = t * shift + length
        for i in range(gradients):
            correlation, power = 0.0, _SILENCE
            for n in range(length):
                correlation += error[n] * sensitivity[i, n]
                power += sensitivity[i, n] ** 2
            result[t, i] = correlation / (power if normalised else length)
    return result
