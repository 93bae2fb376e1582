"""A hidden layer of wav2vec 2.0 (Baevski et al. 2020), or of a model of its build, as features."""

import math
import threading
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from babblebench.errors import InputError
from babblebench.frontends.options import Count, CountOrZero, Milliseconds
from babblebench.frontends.pretrained import Pretrained
from babblebench.frontends.projection import Projection
from babblebench.support.arrays import Float32
from babblebench.support.audio import FULL_SCALE, Audio, resample

MODEL_TYPES = ("wav2vec2", "hubert", "wavlm", "data2vec-audio", "unispeech", "unispeech-sat")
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

    def __init__(self, folder: Path, name: object, layer: int) -> None:
        import torch

        self._model, self._extractor = _read(folder, name)
        config, encoder = self._model.config, self._model.encoder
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
    return _Network(pretrained.folder(), pretrained.model, layer)


def _read(folder: Path, name: object) -> tuple[Any, Any]:
    """The model and its feature extractor, from transformers' own classes and from tensors only."""
    import transformers
    from transformers.utils import logging

    local = {"local_files_only": True, "trust_remote_code": False}
    verbosity, bars = logging.get_verbosity(), logging.is_progress_bar_enabled()
    logging.set_verbosity_error()  # It would list the recogniser's head, which is not used.
    logging.disable_progress_bar()
    try:
        kind = transformers.PretrainedConfig.get_config_dict(folder)[0].get("model_type")
        if kind not in MODEL_TYPES:
            raise ValueError(f"its type is '{kind}', and not one of {', '.join(MODEL_TYPES)}")
        model, report = transformers.AutoModel.from_pretrained(
            folder, dtype="float32", weights_only=True, output_loading_info=True, **local
        )
        # transformers would fill them with random numbers. The mask is used only in training.
        if missing := sorted(set(report["missing_keys"]) - {"masked_spec_embed"}):
            raise ValueError(f"{len(missing)} weights are missing, such as {missing[0]}")
        return model.eval(), transformers.Wav2Vec2FeatureExtractor.from_pretrained(folder, **local)
    except Exception as error:  # Each of the formats' libraries has errors of its own.
        said = " ".join(str(error).split())[:300]
        raise InputError(f"model: {name} cannot be used: {said}.") from None
    finally:
        logging.set_verbosity(verbosity)
        if bars:
            logging.enable_progress_bar()
