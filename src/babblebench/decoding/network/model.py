"""The network as decoding runs it, in numpy, and its files.

    h_0(t) = N(W_0 [x(t - r) ... x(t + r)] + b_0)
    h_l(t) = BYPASS h_(l-1)(t) + N(W_l [h_(l-1)(t - d_l), h_(l-1)(t), h_(l-1)(t + d_l)] + b_l)
    score(t, s) = log softmax(W h_L(t) + b)_s - log P(s)

N is a rectifier and then layer normalisation. Every delay d_l is a multiple of STRIDE, so one
output needs the hidden layers at every third frame only, and training computes no others.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple, Self

import numpy as np

from babblebench.kaldi.model_files import ModelFiles, require
from babblebench.support.arrays import Float32, Floats

STRIDE = 3
BYPASS = 0.75
EPSILON = 1e-5
_REACH = 2
"""Of the first layer, to either side, in frames of the HMMs."""


def delay(layer: int) -> int:
    """In strides."""
    return 1 if layer <= 3 else 2


class Window(NamedTuple):
    """What the first layer sees of an utterance. Its frame rate need not be that of the HMMs."""

    mean: Float32
    scale: Float32
    rate: float
    """Frames of features to a frame of the HMMs."""

    @property
    def taps(self) -> int:
        return 2 * max(1, round(_REACH * self.rate)) + 1

    def at(self, features: Float32, times: Floats, tempo: float = 1.0) -> Float32:
        """(times, taps, dimensions). ``times`` count the frames of the HMMs."""
        around = tempo * (np.arange(self.taps) - self.taps // 2)
        rows = ((times[:, None] + 0.5) * self.rate + around).astype(np.int64)
        seen: Float32 = ((features - self.mean) * self.scale).take(rows, axis=0, mode="clip")
        return seen


class Affine(NamedTuple):
    weights: Float32
    """(outputs, inputs)"""
    bias: Float32

    def __call__(self, inputs: Float32) -> Float32:
        return inputs @ self.weights.T + self.bias


@dataclass(frozen=True)
class Network:
    window: Window
    layers: tuple[Affine, ...]
    """The last one gives the outputs."""
    log_priors: Float32

    def log_likelihoods(self, features: Float32) -> Float32:
        """(frames of the HMMs, pdfs)"""
        if not (length := round(len(features) / self.window.rate)):
            return np.empty((0, len(self.log_priors)), np.float32)
        first, *inner, last = self.layers
        seen = self.window.at(features, np.arange(length, dtype=np.float64))
        hidden = _rectified(first(seen.reshape(length, -1)))
        for number, layer in enumerate(inner, 1):
            hidden = BYPASS * hidden + _rectified(layer(_spliced(hidden, STRIDE * delay(number))))
        outputs = last(hidden)
        outputs -= outputs.max(axis=1, keepdims=True)
        outputs -= np.log(np.exp(outputs).sum(axis=1, keepdims=True))
        outputs -= self.log_priors
        return outputs

    def as_files(self, kind: str, description: dict[str, Any]) -> ModelFiles:
        mean, scale, rate = self.window
        arrays = {"mean": mean, "scale": scale, "log_priors": self.log_priors}
        for number, (weights, bias) in enumerate(self.layers):
            arrays |= {f"weights{number}": weights, f"bias{number}": bias}
        return ModelFiles(kind, description | {"rate": rate, "layers": len(self.layers)}, arrays)

    @classmethod
    def of_files(cls, files: ModelFiles) -> Self:
        """Call it inside ``reporting_damage``."""
        _, description, arrays = files
        window = Window(arrays["mean"], arrays["scale"], float(description["rate"]))
        require(math.isfinite(window.rate) and window.rate > 0, "impossible frame rate")
        numbers = range(description["layers"])
        layers = tuple(Affine(arrays[f"weights{n}"], arrays[f"bias{n}"]) for n in numbers)
        priors, units = arrays["log_priors"], len(layers[0].bias)
        shapes = layer_shapes(window, units, len(layers) - 1, len(priors))
        fits = [(w.shape, b.shape) for w, b in layers] == [(each, each[:1]) for each in shapes]
        vectors = window.scale.shape == window.mean.shape == (len(window.mean),)
        require(fits and vectors and priors.ndim == 1, "its layers do not fit each other")
        return cls(window, layers, priors)


def layer_shapes(window: Window, units: int, hidden: int, pdfs: int) -> Iterator[tuple[int, int]]:
    yield units, window.taps * len(window.mean)
    yield from [(units, 3 * units)] * (hidden - 1)
    yield pdfs, units


def _rectified(values: Float32) -> Float32:
    values = np.maximum(values, 0)
    values -= values.mean(axis=1, keepdims=True)
    values /= np.sqrt(np.square(values).mean(axis=1, keepdims=True) + EPSILON)
    return values


def _spliced(hidden: Float32, apart: int) -> Float32:
    padded = np.pad(hidden, ((apart, apart), (0, 0)))
    return np.hstack([padded[: len(hidden)], hidden, padded[2 * apart :]])
