"""The network of model.py in PyTorch, with its optimiser."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import numpy as np
import torch
from numpy.typing import NDArray
from torch.nn import functional

from babblebench.decoding.network.batches import NO_LABEL, Batch
from babblebench.decoding.network.model import BYPASS, EPSILON, Affine, delay
from babblebench.decoding.network.settings import Sizes

_MOMENTS = ("step", "exp_avg", "exp_avg_sq")


@contextmanager
def without_denormals() -> Iterator[None]:
    """They are slow. The setting is the whole thread's, so it must not outlast the training."""
    torch.set_flush_denormal(True)
    try:
        yield
    finally:
        torch.set_flush_denormal(False)


class Learner:
    def __init__(self, layers: Iterable[Affine], sizes: Sizes) -> None:
        # With more threads, sums would be taken in an order that depends on their number.
        torch.set_num_threads(1)
        self.device = "cuda" if torch.cuda.is_available() else "cpu"
        self.in_bfloat16 = _has_bfloat16(self.device)
        self._rate = sizes.learning_rate
        self._layers = [
            [torch.tensor(each, device=self.device, requires_grad=True) for each in layer]
            for layer in layers
        ]
        weights, biases = map(list, zip(*self._layers, strict=True))
        self._parameters = weights + biases
        self._optimiser = torch.optim.AdamW(
            [{"params": weights}, {"params": biases, "weight_decay": 0.0}],
            betas=(0.9, 0.98),
            weight_decay=sizes.weight_decay,
            fused=True,
        )

    @property
    def layers(self) -> tuple[Affine, ...]:
        return tuple(Affine(*map(_as_array, layer)) for layer in self._layers)

    def learn(self, batch: Batch, share_of_rate: float) -> float:
        """Take one step, and return the cross-entropy before it."""
        outputs, labels = self.outputs(batch.inputs).flatten(0, 1), self._tensor(batch.labels)
        loss = functional.cross_entropy(outputs, labels.flatten(), ignore_index=NO_LABEL)
        for group in self._optimiser.param_groups:
            group["lr"] = self._rate * share_of_rate
        self._optimiser.zero_grad()
        torch.autograd.backward(loss)
        self._optimiser.step()
        return float(loss.detach())

    def accuracy(self, batches: Iterable[Batch]) -> float:
        right = total = 0
        with torch.no_grad():
            for inputs, labels in batches:
                right += int((_as_array(self.outputs(inputs).argmax(dim=2)) == labels).sum())
                total += labels.size
        return right / total

    def outputs(self, inputs: NDArray[Any]) -> torch.Tensor:
        first, *inner, last = self._layers
        with torch.autocast(self.device, torch.bfloat16, enabled=self.in_bfloat16):
            hidden = _rectified(functional.linear(self._tensor(inputs), *first))
            for number, layer in enumerate(inner, 1):
                own = _rectified(functional.linear(_spliced(hidden, delay(number)), *layer))
                hidden = own.add(hidden, alpha=BYPASS)
            return functional.linear(hidden, *last).float()

    def state(self) -> dict[str, NDArray[Any]]:
        found: dict[str, NDArray[Any]] = {}
        for number, parameter in enumerate(self._parameters):
            own = {"value": parameter, **self._optimiser.state[parameter]}
            found |= {f"{name}{number}": _as_array(each) for name, each in own.items()}
        return found

    def restore(self, state: Mapping[str, NDArray[Any]]) -> None:
        for number, parameter in enumerate(self._parameters):
            parameter.data.copy_(self._tensor(state[f"value{number}"]))
            own = {name: self._tensor(state[f"{name}{number}"]) for name in _MOMENTS}
            self._optimiser.state[parameter] = own

    def _tensor(self, array: NDArray[Any]) -> torch.Tensor:
        return torch.from_numpy(array).to(self.device)


def _has_bfloat16(device: str) -> bool:
    """In its hardware. Emulated, it is many times slower than single floats."""
    if device == "cuda":
        return bool(torch.cuda.is_bf16_supported(including_emulation=False))
    return bool(getattr(torch.cpu, "_is_avx512_bf16_supported", bool)())


def _rectified(values: torch.Tensor) -> torch.Tensor:
    return functional.layer_norm(values.relu_(), values.shape[-1:], eps=EPSILON)


def _spliced(hidden: torch.Tensor, apart: int) -> torch.Tensor:
    padded = functional.pad(hidden, (0, 0, apart, apart))
    return torch.cat([padded[:, : hidden.shape[1]], hidden, padded[:, 2 * apart :]], dim=2)


def _as_array(tensor: torch.Tensor) -> NDArray[Any]:
    return np.asarray(tensor.detach().cpu())
