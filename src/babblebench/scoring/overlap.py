"""Finding the same audio in two places, whatever its name, gain or file format."""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from babblebench.support.arrays import Float32, Float64, Floats

_POINTS = 512
_SAME_UTTERANCE = 0.9
"""A correlation of waveforms. Two takes of one word by one speaker come nowhere near it."""

NOISE_RATE = 2000
_PROBES = 6
_SAME_NOISE = 0.7
"""Lower, since two cuts of one recording may be half a sample out of step."""
_TAPS = 512


class Waveforms:
    """Utterances, to be found again. A copy must have the same number of samples."""

    def __init__(self, utterances: Iterable[tuple[str, Floats]]) -> None:
        self._names: dict[int, list[str]] = defaultdict(list)
        sketches = defaultdict(list)
        for name, samples in utterances:
            self._names[len(samples)].append(name)
            sketches[len(samples)].append(_sketch(samples))
        self._sketches = {length: np.array(each) for length, each in sketches.items()}

    def has_length(self, length: int) -> bool:
        return length in self._sketches

    def copies_of(self, samples: Floats) -> list[str]:
        if not self.has_length(len(samples)):
            return []
        likeness = np.abs(self._sketches[len(samples)] @ _sketch(samples))
        return [self._names[len(samples)][at] for at in np.flatnonzero(likeness > _SAME_UTTERANCE)]


def _sketch(samples: Floats) -> Float32:
    """The waveform's slope at evenly spaced points, as a unit vector."""
    if len(samples) < _POINTS:
        return np.zeros(_POINTS, np.float32)
    at = np.linspace(1, len(samples) - 1, _POINTS).astype(int)
    slopes: Float32 = (samples[at] - samples[at - 1]).astype(np.float32)
    slopes /= np.linalg.norm(slopes) or 1
    return slopes


def shares_a_stretch(test: Floats, training: Floats) -> bool:
    """Whether any of a few seconds, spread over one noise, is in the other. At NOISE_RATE."""
    from scipy.signal import oaconvolve

    if min(len(test), len(training)) < 2 * _TAPS:
        return False
    taps = _whitener(training)
    test, training = (oaconvolve(each, taps, "valid") for each in (test, training))
    size = min(NOISE_RATE, len(test), len(training))
    before = np.concatenate([[0], np.cumsum(np.square(training))])
    energies = before[size:] - before[:-size]
    norms = np.sqrt(np.maximum(energies, 1e-6 * energies.mean()))  # A pause matches nothing.
    for start in np.linspace(0, len(test) - size, _PROBES).astype(int):
        probe = test[start : start + size]
        products = np.abs(oaconvolve(training, probe[::-1], "valid"))
        if probe.any() and (products > _SAME_NOISE * norms * np.linalg.norm(probe)).any():
            return True
    return False


def _whitener(noise: Floats) -> Float64:
    """A filter that flattens hum and rumble, which are alike in any two stretches of a noise.

    It keeps the lower half of the band, where half a sample makes little difference.
    """
    from scipy.signal import firwin2, welch

    frequencies, power = welch(noise.astype(float), 2, nperseg=_TAPS)
    gains = (frequencies < 0.5) / np.sqrt(power + 1e-8 * power.mean() + 1e-30)
    return np.asarray(firwin2(_TAPS - 1, frequencies, gains), np.float64)
