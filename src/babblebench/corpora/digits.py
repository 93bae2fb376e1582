"""What the corpora of spoken digits share."""

from collections.abc import Iterator, Sequence

import numpy as np

from babblebench.corpora.settings import JoinedStringSettings, StringSettings
from babblebench.support.arrays import Float32
from babblebench.support.audio import Audio

DIGITS = ("zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")

# In 16-bit steps. A weaker floor would round to runs of digital zeros.
_LEAST_FLOOR = 1.0
_FADE_SECONDS = 0.004


def strings_of(
    takes: Sequence[tuple[str, Float32]],
    rate: int,
    settings: JoinedStringSettings,
    random: np.random.Generator,
) -> Iterator[tuple[tuple[str, ...], Audio]]:
    """Each of a speaker's words and its samples once, dealt into strings of any length allowed."""
    left = [takes[i] for i in random.permutation(len(takes))]
    while left:
        length = random.integers(1, settings.max_digits + 1)
        words, spoken = zip(*left[:length], strict=True)
        yield words, _joined(spoken, rate, settings, random)
        left = left[length:]


def _joined(
    takes: Sequence[Float32], rate: int, settings: JoinedStringSettings, random: np.random.Generator
) -> Audio:
    words = [_without_clicks(take, rate) for take in takes]
    pieces = [piece for word in words for piece in (_silence(settings.gap, rate, random), word)][1:]
    level = rms(np.concatenate(words))
    return set_in_silence(pieces, rate, level=level, settings=settings, random=random)


def set_in_silence(
    pieces: Sequence[Float32],
    rate: int,
    *,
    level: float,
    settings: StringSettings,
    random: np.random.Generator,
) -> Audio:
    """Join the pieces between a lead-in and a tail, over a floor set against the RMS ``level``."""
    before, after = _silence(settings.lead_in, rate, random), _silence(settings.tail, rate, random)
    samples = np.concatenate([before, *pieces, after])
    floor = max(level * 10 ** (-settings.floor_db / 20), _LEAST_FLOOR)
    return Audio(samples + floor * random.standard_normal(len(samples), np.float32), rate)


def rms(samples: Float32) -> float:
    return float(np.sqrt(np.mean(np.square(samples, dtype=np.float64))))


def _silence(bounds: tuple[float, float], rate: int, random: np.random.Generator) -> Float32:
    return np.zeros(round(random.uniform(*bounds) * rate), np.float32)


def _without_clicks(samples: Float32, rate: int) -> Float32:
    """The takes are trimmed and some have an offset, so their ends would be steps."""
    smooth, edge = samples - samples.mean(), round(_FADE_SECONDS * rate)
    fade = np.hanning(2 * edge + 1).astype(np.float32)
    smooth[:edge] *= fade[:edge]
    smooth[-edge:] *= fade[-edge:]
    return np.asarray(smooth, np.float32)
