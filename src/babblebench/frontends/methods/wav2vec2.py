"""A hidden layer of wav2vec 2.0 (Baevski et al. 2020), or of a model of its build, as features."""

import math
import threading
from functools import lru_cache

import numpy as np

from babblebench.errors import InputError
from babblebench.frontends.options import Count, CountOrZero, Milliseconds
from babblebench.frontends.pretrained import Pretrained
from babblebench.frontends.projection import Projection
from babblebench.support.arrays import Float32
from babblebench.support.audio import FULL_SCALE, Audio, resample
from babblebench.support.hub import AS_STORED, HubModel, read_network

_LONGEST_SECONDS = 30
"""Longer audio is heard in equal pieces: attention grows as the square of the length."""
_loading = threading.Lock()


def wav2vec2(
    samples: Float32,
    rate: int,
    *,
    pretrained: Pretrained,
    layer: CountOrZero = 6,
    dimensions: Count = 39,
    frame_shift: Milliseconds = 10.0,
    projection: Projection,
) -> Float32:
    """Frames x dimensions: y_t = P' (h_t - mean), where h is the output of a transformer layer.

    Layer 0 is the first one's input. P holds the ``dimensions`` principal components that
    `fit-prior` finds. The model's frames, 20 ms apart, are interpolated to ``frame_shift``: at
    their own rate a short word has fewer frames than its HMM has states.
    """
    with _loading:
        network = _network(pretrained, layer)
    signal = resample(Audio(samples / np.float32(FULL_SCALE), rate), network.rate).samples
    signal = np.pad(signal, (0, max(network.span - len(signal), 0)))
    y = projection(network.states(signal))
    starts = np.arange(0, len(signal) - network.span + 1, frame_shift * network.rate / 1000)
    earlier, share = np.divmod(starts / network.stride, 1)
    before, after = (y.take(earlier.astype(int) + i, axis=0, mode="clip") for i in (0, 1))
    return np.asarray(before + share[:, None] * (after - before), np.float32)


class _Network:
    """A model without the layers above the one that is wanted. Threads may share it."""

    def __init__(self, source: HubModel, layer: int) -> None:
        with source.reading() as folder:
            import torch
            from transformers import AutoModel, Wav2Vec2FeatureExtractor

            self._model = read_network(AutoModel, folder)
            self._extractor = Wav2Vec2FeatureExtractor.from_pretrained(folder, **AS_STORED)
        name, config, encoder = source.name, self._model.config, self._model.encoder
        if layer > config.num_hidden_layers:
            raise InputError(f"layer: {name} has only the layers 0 to {config.num_hidden_layers}.")
        encoder.layers, self._model.adapter = encoder.layers[:layer], None
        if getattr(config, "do_stable_layer_norm", False) and layer < config.num_hidden_layers:
            encoder.layer_norm = torch.nn.Identity()  # In these models it follows the last layer.
        self.rate: int = self._extractor.sampling_rate
        self.span, self.stride = 1, 1
        """In samples: what one frame hears before the transformer, and from it to the next."""
        for width, step in zip(config.conv_kernel, config.conv_stride, strict=True):
            self.span, self.stride = self.span + (width - 1) * self.stride, self.stride * step

    def states(self, signal: Float32) -> Float32:
        """Frames x the model's width."""
        import torch

        frames = 1 + (len(signal) - self.span) // self.stride
        pieces = math.ceil(len(signal) / (_LONGEST_SECONDS * self.rate))
        starts = [frames * piece // pieces * self.stride for piece in range(pieces)]
        ends = [start - self.stride + self.span for start in starts[1:]] + [len(signal)]
        states = []
        for start, end in zip(starts, ends, strict=True):
            heard = self._extractor(signal[start:end], sampling_rate=self.rate, return_tensors="pt")
            with torch.inference_mode():
                states.append(self._model(heard.input_values).last_hidden_state[0].numpy())
        return np.concatenate(states)


@lru_cache(maxsize=2)
def _network(pretrained: Pretrained, layer: int) -> _Network:
    return _Network(pretrained.source, layer)
