"""What the corpora of spoken digits share."""

from collections.abc import Sequence

import numpy as np

from babblebench.corpora.settings import StringSettings
from babblebench.support.arrays import Float32
from babblebench.support.audio import Audio

DIGITS = ("zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")

# In 16-bit steps. A weaker floor would round to runs of digital zeros.
_LEAST_FLOOR = 1.0


def silence(bounds: tuple[float, float], rate: int, random: np.random.Generator) -> Float32:
    return np.zeros(round(random.uniform(*bounds) * rate), np.float32)


def set_in_silence(
    pieces: Sequence[Float32],
    rate: int,
    *,
    level: float,
    settings: StringSettings,
    random: np.random.Generator,
) -> Audio:
    """Join the pieces between a lead-in and a tail, over a floor set against the RMS ``level``."""
    before, after = silence(settings.lead_in, rate, random), silence(settings.tail, rate, random)
    samples = np.concatenate([before, *pieces, after])
    floor = max(level * 10 ** (-settings.floor_db / 20), _LEAST_FLOOR)
    return Audio(samples + floor * random.standard_normal(len(samples), np.float32), rate)


def rms(samples: Float32) -> float:
    return float(np.sqrt(np.mean(np.square(samples, dtype=np.float64))))
