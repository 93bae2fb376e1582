"""Tracking noise and turning power into gains, with one frequency bin to a lane."""

import numpy as np

from babblebench.simd.kernels import kernel
from babblebench.simd.tiles import LANES, exp, lanes, log
from babblebench.simd.vectors import maximum
from babblebench.support.arrays import Float32

_FLOOR = float(np.finfo(np.float32).eps)
_SPEECH_SNR = 10**1.5
"""What the tracker expects of a bin that holds speech."""
_MOST_PRESENCE = 0.99
"""So that the tracker follows a lasting rise of the noise."""


def widened(power: Float32) -> Float32:
    """Frames x bins as ``to_gains`` takes them: above zero, and with bins to spare."""
    frames, bins = power.shape
    padded = np.full((frames, bins + -bins % LANES), _FLOOR, np.float32)
    padded[:, :bins] += power
    return padded


@kernel
def to_gains(
    power: Float32,
    first_noise: Float32,
    noise_memory: float,
    snr_memory: float,
    least: float,
    log_mmse: bool,
) -> None:
    """In place. The noise follows the bins without speech (Gerkmann and Hendriks 2012)."""
    cells, noises, groups = lanes(power), lanes(first_noise), len(first_noise) // LANES
    last_snrs = lanes(np.zeros(len(first_noise), np.float32))
    for t in range(len(power)):
        for group in range(groups):
            y, noise = cells[t * groups + group], noises[group]
            odds = (1 + _SPEECH_SNR) * exp(y / noise * (-_SPEECH_SNR / (1 + _SPEECH_SNR)))
            absence = maximum(odds / (1 + odds), 1 - _MOST_PRESENCE)
            # Capped, or the least absence would let loud speech into the noise at once.
            rise = -maximum(noise - y, -_SPEECH_SNR * noise)
            noises[group] = noise = maximum(noise + (1 - noise_memory) * absence * rise, _FLOOR)
            observed = y / noise
            snr = snr_memory * last_snrs[group] + (1 - snr_memory) * maximum(observed - 1, 0)
            gain = snr / (1 + snr)
            if log_mmse:
                # G = w exp(E1(v) / 2) with v = w x observed. This fit of E1 is good to 0.4 dB.
                v = maximum(gain * observed, 1e-12)
                integral = exp(-v) * log(1 + (1 - 0.4385 / (1 + 2.2 * v)) / v)
                gain = gain / exp(-0.5 * integral)
            cells[t * groups + group] = gain = maximum(-maximum(-gain, -1), least)
            last_snrs[group] = gain * gain * observed
