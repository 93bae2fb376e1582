"""Greedy decoding of Whisper (Radford et al. 2023), with the words of a plain `generate`.

A batch is quicker, but rounds differently. So an utterance whose search met a near tie is decoded
again alone, and no word depends on what else was in the batch.
"""

import math
from collections.abc import Sequence
from typing import Any

import torch
from transformers import LogitsProcessorList
from transformers.modeling_outputs import BaseModelOutput
from transformers.models.whisper.tokenization_whisper import TO_LANGUAGE_CODE

from babblebench.decoding.transcribers.transcriber import unit_samples
from babblebench.errors import InputError, suggest
from babblebench.support.arrays import Float32
from babblebench.support.audio import Audio

_NEAR_TIE = 1e-3
"""Between two logits. It is some hundred times the rounding of a float32 of their size."""
_TOKENS, _TOKENS_A_SECOND = 16, 8
"""Fast English stays below this. Other scripts may not, so length alone cuts nothing."""
_REPEATS, _SHORTEST_LOOP = 4, 24
"""A loop says the same so many times, and has so many tokens."""


class Whisper:
    def __init__(
        self,
        network: Any,
        extractor: Any,
        tokenizer: Any,
        language: str | None,
        task: str | None,
        *,
        cut_loops: bool,
    ) -> None:
        self._network, self._extractor, self._tokenizer = network, extractor, tokenizer
        self._config, self._cut_loops = network.generation_config, cut_loops
        self._languages: dict[str, int] = getattr(self._config, "lang_to_id", None) or {}
        if not getattr(self._config, "is_multilingual", True):
            self._languages = {}
        self._options: dict[str, Any] = {"num_beams": 1, **self._prompt(language, task)}

    def __call__(self, utterances: Sequence[Audio]) -> list[str]:
        signals = [unit_samples(audio, self._extractor.sampling_rate) for audio in utterances]
        short = {at: x for at, x in enumerate(signals) if 0 < len(x) <= self._extractor.n_samples}
        with torch.inference_mode():
            batch = self._together([*short.values()]) if short else []
            found = dict(zip(short, batch, strict=True))
            tokens = [found.get(at) or self._alone(signal) for at, signal in enumerate(signals)]
        return [self._tokenizer.decode(each, skip_special_tokens=True) for each in tokens]

    def _prompt(self, language: str | None, task: str | None) -> dict[str, str]:
        known = [token.strip("<|>") for token in self._languages] or ["en"]
        code = language and TO_LANGUAGE_CODE.get(language.lower(), language.lower())
        if code and code not in known:
            raise InputError(f"language: this Whisper has no '{language}'. {suggest(code, known)}")
        if self._languages:
            return {key: value for key, value in (("language", code), ("task", task)) if value}
        if task == "translate":
            raise InputError("task: this Whisper knows only English. Remove `task`.")
        return {}

    def _alone(self, signal: Float32) -> list[int]:
        """Audio over 30 s is heard window by window, each from the last timestamp before it."""
        if not len(signal):
            return []
        is_long = len(signal) > self._extractor.n_samples
        whole = {"truncation": False, "padding": "longest", "return_attention_mask": True}
        heard = self._features(signal, **(whole if is_long else {}))
        timestamps = {"return_timestamps": True} if is_long else {}
        return self._generate(self._watch([signal]), **heard, **timestamps)[0]

    def _together(self, signals: Sequence[Float32]) -> list[list[int] | None]:
        """None for an utterance that may come out otherwise alone."""
        encoder, watch = self._network.get_encoder(), self._watch(signals)
        states = [encoder(self._features(x).input_features).last_hidden_state for x in signals]
        encoded = BaseModelOutput(last_hidden_state=torch.cat(states))
        if self._languages and "language" not in self._options:
            start = torch.full((len(signals), 1), self._config.decoder_start_token_id)
            first = self._network(
                encoder_outputs=encoded, decoder_input_ids=start.to(self._network.device)
            )
            watch.note_ties(first.logits[:, -1, [*self._languages.values()]], range(len(signals)))
        found = self._generate(watch, encoder_outputs=encoded, force_unique_generate_call=True)
        # After a timestamp, a plain call listens again from that time.
        return [
            None if row in watch.tied or max(tokens) >= watch.first_timestamp else tokens
            for row, tokens in enumerate(found)
        ]

    def _features(self, signal: Float32, **options: Any) -> Any:
        rate = self._extractor.sampling_rate
        heard = self._extractor(signal, sampling_rate=rate, return_tensors="pt", **options)
        return heard.to(self._network.device)

    def _watch(self, signals: Sequence[Float32]) -> "_Watch":
        window, rate = self._extractor.n_samples, self._extractor.sampling_rate
        room = [_TOKENS + _TOKENS_A_SECOND * min(len(x), window) / rate for x in signals]
        return _Watch(self._config, room if self._cut_loops else [math.inf] * len(signals))

    def _generate(self, watch: "_Watch", **inputs: Any) -> list[list[int]]:
        watching = LogitsProcessorList([watch])
        found = self._network.generate(**inputs, **self._options, logits_processor=watching)
        return list(found.tolist())


class _Watch:
    """Sees each step of the search. It notes near ties, and ends a text that is long and loops."""

    def __init__(self, config: Any, room: Sequence[float]) -> None:
        ends = config.eos_token_id
        self._end: int = ends[0] if isinstance(ends, list) else ends
        self._room, self._begin = room, 0
        self.first_timestamp = getattr(config, "no_timestamps_token_id", math.inf) + 1
        self.tied: set[int] = set()

    def set_begin_index(self, begin: int) -> None:
        """transformers calls this with the length of the prompt."""
        self._begin = begin

    def note_ties(self, scores: Any, rows: Sequence[int]) -> None:
        best = scores.topk(2).values.tolist()
        self.tied.update(row for row in rows if best[row][0] - best[row][1] < _NEAR_TIE)

    def __call__(self, so_far: Any, scores: Any) -> Any:
        texts = so_far[:, self._begin :].tolist()
        going = [row for row, tokens in enumerate(texts) if self._end not in tokens]
        self.note_ties(scores, going)
        for row in going:
            said = [token for token in texts[row] if token < self.first_timestamp]
            if len(said) >= self._room[row] and ends_in_a_loop(said):
                scores[row], scores[row, self._end] = -math.inf, 0
        return scores


def ends_in_a_loop(tokens: Sequence[int]) -> bool:
    for period in range(1, len(tokens) // _REPEATS + 1):
        span = max(_REPEATS * period, _SHORTEST_LOOP)
        if span <= len(tokens) and tokens[-span:-period] == tokens[period - span :]:
            return True
    return False
