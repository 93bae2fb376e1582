"""Greedy decoding of a CTC model, such as wav2vec 2.0 with its head."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import torch

from babblebench.decoding.transcribers.transcriber import unit_samples
from babblebench.support.arrays import Float32
from babblebench.support.audio import Audio

_SHORTEST, _LONGEST = 0.05, 60
"""Seconds. Less does not fill a frame, and attention grows as the square of the length."""
_PIECE, _CONTEXT = 20, 5
"""Seconds. Longer audio is heard in pieces, each with some of its neighbours."""


@dataclass(frozen=True)
class Ctc:
    network: Any
    extractor: Any
    tokenizer: Any

    def __call__(self, utterances: Sequence[Audio]) -> Iterator[str]:
        """One at a time: padding changes what a model without an attention mask hears."""
        for audio in utterances:
            labels = self._labels(unit_samples(audio, self.extractor.sampling_rate))
            yield self.tokenizer.decode(labels) if labels else ""

    def _labels(self, signal: Float32) -> list[int]:
        rate = self.extractor.sampling_rate
        if len(signal) <= _LONGEST * rate:
            return self._best(signal) if len(signal) >= _SHORTEST * rate else []
        labels = []
        for start in range(0, len(signal), _PIECE * rate):
            before = min(start, _CONTEXT * rate)
            heard = signal[start - before : start + (_PIECE + _CONTEXT) * rate]
            best = self._best(heard)
            step = getattr(self.network.config, "inputs_to_logits_ratio", len(heard) / len(best))
            labels += best[round(before / step) : round((before + _PIECE * rate) / step)]
        return labels

    def _best(self, signal: Float32) -> list[int]:
        """The likeliest label of each frame."""
        rate = self.extractor.sampling_rate
        heard = self.extractor(signal, sampling_rate=rate, return_tensors="pt")
        with torch.inference_mode():
            logits = self.network(**heard.to(self.network.device)).logits
        return list(logits[0].argmax(dim=-1).tolist())
