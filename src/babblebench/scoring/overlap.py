"""Finding the same audio in two places, whatever its name, gain or file format."""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from babblebench.support.arrays import Float32, Floats

_POINTS = 512
_SAME_UTTERANCE = 0.9
"""A correlation of waveforms. Two takes of one word by one speaker come nowhere near it."""
_SAME_PHASES = 0.6
"""A mean cosine. Two tones of one pitch correlate, but the noise under them does not."""

NOISE_RATE = 2000
_PROBES = 6
_SAME_NOISE = 0.6
"""A mean cosine of phase differences. Two cuts may be half a sample out of step, so under 1."""


class Waveforms:
    """Utterances, to be found again. A copy must have the same number of samples."""

    def __init__(self, utterances: Iterable[tuple[str, Floats]]) -> None:
        self._names: dict[int, list[str]] = defaultdict(list)
        self._phases: dict[int, list[NDArray[np.complex64]]] = defaultdict(list)
        sketches = defaultdict(list)
        for name, samples in utterances:
            self._names[len(samples)].append(name)
            self._phases[len(samples)].append(_some_phases(samples))
            sketches[len(samples)].append(_sketch(samples))
        self._sketches = {length: np.array(each) for length, each in sketches.items()}

    def has_length(self, length: int) -> bool:
        return length in self._sketches

    def copies_of(self, samples: Floats) -> list[str]:
        if not self.has_length(len(samples)):
            return []
        likeness = np.abs(self._sketches[len(samples)] @ _sketch(samples))
        names, phases = self._names[len(samples)], self._phases[len(samples)]
        return [
            names[at]
            for at in np.flatnonzero(likeness > _SAME_UTTERANCE)
            if abs(np.vdot(phases[at], _some_phases(samples)).real) > _SAME_PHASES * len(phases[at])
        ]


def _some_phases(samples: Floats) -> NDArray[np.complex64]:
    if len(samples) < _POINTS:
        return np.zeros(0, np.complex64)
    phases = _phases(samples)
    return phases[:: len(phases) // _POINTS + 1].astype(np.complex64)


def _sketch(samples: Floats) -> Float32:
    """The waveform's slope at evenly spaced points, as a unit vector."""
    if len(samples) < _POINTS:
        return np.zeros(_POINTS, np.float32)
    at = np.linspace(1, len(samples) - 1, _POINTS).astype(int)
    slopes: Float32 = (samples[at] - samples[at - 1]).astype(np.float32)
    slopes /= np.linalg.norm(slopes) or 1
    return slopes


def shares_a_stretch(test: Floats, training: Floats) -> bool:
    """Whether any of a few seconds, spread over one noise, is in the other. At NOISE_RATE.

    Only phases are compared, so a hum, which is alike in any two stretches, counts for little.
    """
    from scipy.signal import oaconvolve

    if min(len(test), len(training)) < (size := NOISE_RATE):
        return False
    before = np.concatenate([[0], np.cumsum(np.square(training, dtype=float))])
    energies = before[size:] - before[:-size]
    norms = np.sqrt(np.maximum(energies, 1e-6 * energies.mean()))  # A pause matches nothing.
    for start in np.linspace(0, len(test) - size, _PROBES).astype(int):
        probe = _phases(test[start : start + size])
        likeness = oaconvolve(training, np.fft.irfft(probe, size)[::-1], "valid") / norms
        at = int(np.abs(likeness).argmax())
        if abs(np.vdot(probe, _phases(training[at : at + size])).real) > _SAME_NOISE * len(probe):
            return True
    return False


def _phases(samples: Floats) -> NDArray[np.complex128]:
    """Of the lower half of the band, where half a sample makes little difference."""
    spectrum = np.fft.rfft(samples * np.blackman(len(samples)))[: len(samples) // 4]
    return np.asarray(spectrum / (np.abs(spectrum) + 1e-20), np.complex128)
