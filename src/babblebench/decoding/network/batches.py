"""From aligned utterances on disk to batches. One pile of them is in memory at a time."""

import hashlib
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, Self

import numpy as np

from babblebench.decoding.network.model import STRIDE, Window
from babblebench.decoding.network.settings import TdnnSettings
from babblebench.decoding.recognisers import Labelled, Supervision
from babblebench.support.arrays import Float32, Ints

CHUNK = 50
"""In outputs, which are STRIDE frames apart."""
NO_LABEL = -1
_PILE = 1 << 23
"""The numbers that are shuffled together."""
_DEV_FRAMES = 60_000


class Batch(NamedTuple):
    inputs: Float32
    """(chunks, CHUNK, taps x dimensions)"""
    labels: Ints
    """(chunks, CHUNK)"""


class Survey(NamedTuple):
    """What one pass over the training speech finds."""

    window: Window
    log_priors: Float32
    frames: int
    digest: str

    @classmethod
    def of(cls, supervision: Supervision, pdfs: int) -> Self:
        digest, counts = hashlib.sha256(), np.zeros(pdfs)
        origin = supervision.train[0].features[0].astype(np.float64)  # Or squares lose digits.
        rows, sums, squares = 0, np.zeros_like(origin), np.zeros_like(origin)
        for features, labels in supervision.train:
            digest.update(features.tobytes() + labels.tobytes())
            counts += np.bincount(labels, minlength=pdfs)
            centred = features - origin
            rows += len(centred)
            sums += centred.sum(axis=0)
            squares += np.square(centred).sum(axis=0)
        deviation = np.sqrt(np.maximum(squares / rows - (sums / rows) ** 2, 0))
        scale = np.divide(1, deviation, out=np.zeros_like(deviation), where=deviation > 1e-30)
        mean = origin + sums / rows
        window = Window(mean.astype(np.float32), scale.astype(np.float32), supervision.rate)
        # A state that no frame was aligned to must not win by its small prior.
        priors = np.where(counts > 0, counts / counts.sum(), 1)
        return cls(window, np.log(priors).astype(np.float32), int(counts.sum()), digest.hexdigest())


def count_piles(survey: Survey, utterances: int) -> int:
    numbers = survey.frames / STRIDE * survey.window.taps * len(survey.window.mean)
    return min(int(numbers // _PILE) + 1, utterances)


def training_batches(
    pile: Iterable[Labelled],
    window: Window,
    settings: TdnnSettings,
    size: int,
    rng: np.random.Generator,
) -> list[Batch]:
    inputs, labels = _chunks(
        _strided(each, window, 1 + rng.uniform(-1, 1) * settings.tempo, rng.random())
        for each in pile
    )
    _mask(inputs, settings.masked, rng)
    order = rng.permutation(len(labels))
    groups = np.array_split(order, max(1, len(order) // size))
    return [Batch(inputs[each].reshape(len(each), CHUNK, -1), labels[each]) for each in groups]


def dev_batches(dev: Sequence[Labelled], window: Window) -> Iterator[Batch]:
    """Each is one whole utterance, as in decoding."""
    for each in dev:
        inputs, labels = _strided(each, window, 1.0, 0.0)
        yield Batch(inputs.reshape(1, len(labels), -1), labels[None])


def dev_sample(dev: Sequence[Labelled]) -> Sequence[Labelled]:
    """Enough to tell whether the network still learns, from all through the set."""
    return dev[:: sum(len(each.pdfs) for each in dev) // _DEV_FRAMES + 1]


def _strided(
    utterance: Labelled, window: Window, tempo: float, phase: float
) -> tuple[Float32, Ints]:
    features, labels = utterance
    times = np.arange(phase * STRIDE * tempo, len(labels), STRIDE * tempo).round()
    times = times.clip(max=len(labels) - 1)
    return window.at(features, times, tempo), labels[times.astype(np.int64)].astype(np.int64)


def _chunks(utterances: Iterable[tuple[Float32, Ints]]) -> tuple[Float32, Ints]:
    """The utterances end to end, cut into equal lengths."""
    inputs, labels = zip(*utterances, strict=True)
    short, shape = -sum(map(len, labels)) % CHUNK, inputs[0].shape[1:]
    return (
        np.concatenate([*inputs, np.zeros((short, *shape), np.float32)]).reshape(-1, CHUNK, *shape),
        np.concatenate([*labels, np.full(short, NO_LABEL)]).reshape(-1, CHUNK),
    )


def _mask(inputs: Float32, share: float, rng: np.random.Generator) -> None:
    """Scattered dimensions, since a band of neighbours would suit spectra and not cepstra."""
    chunks, _, _, dimensions = inputs.shape
    starts = rng.integers(CHUNK, size=(chunks, 1))
    lengths = rng.uniform(0, 2 * share * CHUNK, (chunks, 1)).round()
    inputs *= rng.random((chunks, 1, 1, dimensions)) >= share
    inputs[(np.arange(CHUNK) - starts) % CHUNK < lengths] = 0
