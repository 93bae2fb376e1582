"""A perceptron of rectified layers, fitted to least squares by Adam (Kingma and Ba 2015)."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from babblebench.support.arrays import Float32

_STEP_SIZE, _WARM_UP_STEPS = 2e-3, 50
_MEAN_MEMORY, _SQUARE_MEMORY = 0.9, 0.99


class Layer(NamedTuple):
    weights: Float32
    """Inputs x outputs."""
    biases: Float32


def random_layers(sizes: Sequence[int], random: np.random.Generator) -> list[Layer]:
    """The last is zero, so that a network starts by changing nothing."""
    layers = [
        Layer(random.standard_normal((n, m), np.float32) / n**0.5, np.zeros(m, np.float32))
        for n, m in pairwise(sizes)
    ]
    layers[-1].weights[:] = 0
    return layers


def activations(layers: Sequence[Layer], inputs: Float32) -> list[Float32]:
    """Of the inputs and of every layer, a row an example. The last layer is linear."""
    found = [inputs]
    for layer in layers:
        sums = found[-1] @ layer.weights
        sums += layer.biases
        found.append(sums if layer is layers[-1] else np.maximum(sums, 0, out=sums))
    return found


def gradients(layers: Sequence[Layer], inputs: Float32, targets: Float32) -> list[Layer]:
    """Of half the summed squared error."""
    *below, outputs = activations(layers, inputs)
    errors, found = outputs - targets, []
    for layer, seen in zip(layers[::-1], below[::-1], strict=True):
        found.append(Layer(seen.T @ errors, errors.sum(axis=0)))
        if seen is not inputs:
            errors = (errors @ layer.weights.T) * (seen > 0)
    return found[::-1]


def descend(
    layers: Sequence[Layer], batches: Iterator[tuple[Float32, Float32]], steps: int
) -> None:
    """In place, a batch of inputs and targets at each step. The steps shrink evenly to nothing."""
    parameters = [part for layer in layers for part in layer]
    means, squares = ([np.zeros_like(part) for part in parameters] for _ in range(2))
    for step in range(1, steps + 1):
        size = _STEP_SIZE * min(step / _WARM_UP_STEPS, 1) * (1 - (step - 1) / steps)
        size *= (1 - _SQUARE_MEMORY**step) ** 0.5 / (1 - _MEAN_MEMORY**step)
        slopes = [part for layer in gradients(layers, *next(batches)) for part in layer]
        for parameter, slope, mean, square in zip(parameters, slopes, means, squares, strict=True):
            mean += (1 - _MEAN_MEMORY) * (slope - mean)
            square += (1 - _SQUARE_MEMORY) * (slope * slope - square)
            parameter -= size * mean / (np.sqrt(square) + 1e-6)
