"""Signal levels in dBov: decibels relative to a square wave at full scale."""

import math

import numpy as np

from babblebench.simd.kernels import exact_kernel
from babblebench.support.arrays import Float32, Floats, Int64
from babblebench.support.audio import FULL_SCALE

_THRESHOLDS = 15
"""Powers of two, from one 16-bit step to half of full scale."""
_MARGIN_DB = 15.9
_SMOOTHING_SECONDS = 0.03
_HANGOVER_SECONDS = 0.2

_FAINT_PEAK = 256
"""In 16-bit steps. Rounding fainter speech would add a noise of its own."""
_USUAL_SLIPS = (-15, -23, -31, 15)
"""Powers of two that undo integers saved as floats, or in a wider type, or scaled twice."""


def within_range(samples: Float32) -> tuple[Float32, float]:
    """Speech on a scale that P.56's thresholds span and 16 bits can hold, and the gain to it.

    The gain is a power of two, so it changes no SNR. It is 1 for any 16-bit recording.
    """
    peak = float(np.abs(samples).max(initial=0))
    if _FAINT_PEAK <= peak <= 2 * FULL_SCALE:
        return samples, 1.0
    if peak < _FAINT_PEAK and np.array_equal(samples, np.rint(samples)):
        return samples, 1.0
    # One gain for a whole corpus keeps its utterances' levels, so the usual ones are tried first.
    usual = (power for power in _USUAL_SLIPS if _FAINT_PEAK <= peak * 2.0**power <= FULL_SCALE)
    highest = 2 * FULL_SCALE if peak > FULL_SCALE else FULL_SCALE / 4
    power = next(usual, math.floor(math.log2(highest / peak)))
    return np.ldexp(samples, power), 2.0**power


def level_of_power(mean_square: float) -> float:
    return 10 * math.log10(mean_square / FULL_SCALE**2) if mean_square > 0 else -math.inf


def rms_level(samples: Floats) -> float:
    return level_of_power(_energy(samples) / max(len(samples), 1))


def active_level(samples: Float32, rate: int) -> float:
    """The active speech level of ITU-T P.56, method B; -inf for silence and below -74 dBov.

    With a_j the samples that are active at threshold c_j, A_j = 10 log10(sum x^2 / a_j).
    The level is A where A - 20 log10 c has fallen to the margin of 15.9 dB.
    """
    decay = math.exp(-1 / (_SMOOTHING_SECONDS * rate))
    samples = np.ascontiguousarray(samples, np.float32)
    counts = _count_active(samples, decay, round(_HANGOVER_SECONDS * rate))
    energy = _energy(samples)
    levels = [level_of_power(energy / count) for count in counts.tolist() if count]
    excess = [level - level_of_power(4.0**j) - _MARGIN_DB for j, level in enumerate(levels)]
    if not levels or excess[0] < 0:
        return -math.inf
    for j in range(1, len(levels)):
        if excess[j] <= 0 < excess[j - 1]:
            part = excess[j - 1] / (excess[j - 1] - excess[j])
            return levels[j - 1] + part * (levels[j] - levels[j - 1])
    return levels[-1]  # A burst too short for the envelope to come within the margin.


def _energy(samples: Floats) -> float:
    return float(np.square(samples, dtype=np.float64).sum())


@exact_kernel
def _count_active(samples: Float32, decay: float, hangover: int) -> Int64:
    """For each threshold, the samples at which the envelope reaches it or lately did.

    The envelope crosses a threshold rarely, so whole runs are counted at the crossings.
    """
    counts = np.zeros(_THRESHOLDS, np.int64)
    active_until = np.zeros(_THRESHOLDS, np.int64)
    length = len(samples)
    first = envelope = 0.0
    reached, next_threshold = 0, 1.0
    for n in range(length):
        first = decay * first + (1 - decay) * (abs(samples[n]) + 1e-20)
        envelope = decay * envelope + (1 - decay) * first
        while reached < _THRESHOLDS and envelope >= next_threshold:
            # Count to the end; what is left of the last hangover is counted already.
            counts[reached] += length - max(n, active_until[reached])
            reached, next_threshold = reached + 1, next_threshold * 2
        while reached > 0 and envelope < next_threshold / 2:
            reached, next_threshold = reached - 1, next_threshold / 2
            active_until[reached] = min(n + hangover, length)
            counts[reached] -= length - active_until[reached]
    return counts
