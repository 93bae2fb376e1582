"""Sound and pictures of features, small enough to go inside the page."""

import io
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
import soundfile
from matplotlib.image import imsave

from babblebench.support.arrays import Floats
from babblebench.support.audio import FULL_SCALE, Audio, resample

_MAX_RATE = 16_000
_MAX_ROWS, _MAX_COLUMNS = 64, 500


class Clip(NamedTuple):
    flac: bytes
    pictures: Mapping[str, bytes]
    """PNG files, by front-end."""
    seconds: float
    is_cut: bool


def make_clips(
    audios: Sequence[Audio], features: Mapping[str, Sequence[Floats]], *, is_cut: bool
) -> list[Clip]:
    """Of one utterance in some conditions. The first sets the scale of each dimension."""
    drawn = {name: each for name, each in features.items() if all(map(len, each))}
    return [
        Clip(
            _flac(audio),
            {name: _picture(each[at], each[0]) for name, each in drawn.items()},
            len(audio.samples) / audio.rate,
            is_cut,
        )
        for at, audio in enumerate(audios)
    ]


def _flac(audio: Audio) -> bytes:
    samples, rate = resample(audio, _MAX_RATE) if audio.rate > _MAX_RATE else audio
    peak = max(float(np.abs(samples).max(initial=0)), FULL_SCALE - 1)
    whole = np.rint(samples * ((FULL_SCALE - 1) / peak)).astype(np.int16)
    stream = io.BytesIO()
    soundfile.write(stream, whole, rate, format="FLAC")
    return stream.getvalue()


def _picture(features: Floats, reference: Floats) -> bytes:
    scaled = ((features - reference.mean(axis=0)) / (reference.std(axis=0) + 1e-6)).T
    steps = -(-np.array(scaled.shape) // (_MAX_ROWS, _MAX_COLUMNS))
    stream = io.BytesIO()
    shown = scaled[:: steps[0], :: steps[1]]
    imsave(stream, shown, -3, 3, "RdBu_r", "png", "lower", metadata={"Software": None})  # type: ignore[dict-item]
    return stream.getvalue()
