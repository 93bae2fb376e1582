"""Teaching the network to undo made-up degradations of clean speech."""

from collections.abc import Iterator, Sequence

import numpy as np

from babblebench.frontends.denoising.degradation import Degrader
from babblebench.frontends.denoising.denoiser import (
    INPUTS_A_BAND,
    Context,
    Denoiser,
    compressed,
)
from babblebench.frontends.denoising.network import descend, random_layers
from babblebench.frontends.prior import speech_level
from babblebench.support.arrays import Float32

_BATCH, _SHUFFLED = 256, 100
"""Frames in a batch, and the batches whose frames are shuffled together."""
_LONGEST = 600
"""Frames of an utterance that share one degradation."""
_EVERY = 2
"""Neighbouring frames teach much the same."""
_LEAST_LOG = -30.0


def fit_denoiser(
    log_mels: Sequence[Float32], random: np.random.Generator, *, units: int, steps: int
) -> Denoiser:
    mean = np.concatenate([_energies(log_mel) for log_mel in log_mels]).mean(axis=0)
    spectrum = np.log(mean) / 2  # Half way to level did better than the whole way.
    speech = [_energies(log_mel - spectrum) for log_mel in log_mels]
    bands = len(spectrum)
    layers = random_layers([INPUTS_A_BAND * bands, units, units, bands], random)
    descend(layers, _batches(speech, random), steps)
    return Denoiser(spectrum, layers)


def _energies(log_mel: Float32) -> Float32:
    energies: Float32 = np.exp(np.maximum(log_mel - speech_level(log_mel), _LEAST_LOG))
    return energies


def _batches(
    speech: Sequence[Float32], random: np.random.Generator
) -> Iterator[tuple[Float32, Float32]]:
    """Without end, and no degradation twice."""
    degrader = Degrader(np.concatenate(speech), random)
    while True:
        examples, frames = [], 0
        while frames < _BATCH * _SHUFFLED:
            whole = speech[int(random.integers(len(speech)))]
            first = random.integers(max(len(whole) - _LONGEST, 0) + 1)
            examples.append(_example(degrader, whole[first : first + _LONGEST]))
            frames += len(examples[-1][0])
        inputs, targets = map(np.concatenate, zip(*examples, strict=True))
        for batch in np.array_split(random.permutation(frames), _SHUFFLED):
            yield inputs[batch], targets[batch]


def _example(degrader: Degrader, speech: Float32) -> tuple[Float32, Float32]:
    """The network's inputs, and the changes that would make the frames clean again."""
    clean = degrader.respoken(speech)
    noisy = np.log(degrader.degraded(clean))
    level, frames = speech_level(noisy), np.arange(0, len(clean), _EVERY)
    heard = compressed(noisy - level)
    return Context(heard).inputs(frames), (compressed(np.log(clean) - level) - heard)[frames]
