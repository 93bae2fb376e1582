"""Strings of one speaker's FSDD digits, standing in for TIDigits. Each take is used once."""

from collections.abc import Iterator
from itertools import groupby

import numpy as np

from babblebench.corpora.digits import DIGITS, rms, set_in_silence, silence
from babblebench.corpora.fsdd import ARCHIVE, RATE, Take, takes_by_part
from babblebench.corpora.prepared import AudioFolder, Prepared
from babblebench.corpora.settings import FsddStringsSettings
from babblebench.kaldi.utterance import Utterance
from babblebench.support.arrays import Float32
from babblebench.support.audio import Audio, read_audio
from babblebench.support.downloads import fetch_archive
from babblebench.support.seeds import seeded

_FADE = np.hanning(2 * round(0.004 * RATE) + 1).astype(np.float32)


def prepare(settings: FsddStringsSettings, audio: AudioFolder) -> Prepared:
    folder, digest = fetch_archive(ARCHIVE)
    parts: dict[str, list[Utterance]] = {}
    for part, takes in takes_by_part(folder, settings).items():
        parts[part] = []
        for speaker, own in groupby(takes, key=lambda take: take.speaker):
            random = seeded(settings.seed, "fsdd-strings", part, speaker)
            for number, string in enumerate(_strings(list(own), settings.max_digits, random)):
                key = f"{speaker}-{part}-{number:03}"
                words = tuple(DIGITS[take.digit] for take in string)
                recording = audio.write(key, _joined(string, settings, random))
                parts[part].append(Utterance(key, speaker, words, recording, gender="m"))
    return Prepared(parts, digest)


def _strings(takes: list[Take], longest: int, random: np.random.Generator) -> Iterator[list[Take]]:
    left = [takes[i] for i in random.permutation(len(takes))]
    while left:
        length = random.integers(1, longest + 1)
        yield left[:length]
        left = left[length:]


def _joined(
    string: list[Take], settings: FsddStringsSettings, random: np.random.Generator
) -> Audio:
    words = [_without_clicks(read_audio(take.path).samples) for take in string]
    pieces = [piece for word in words for piece in (silence(settings.gap, RATE, random), word)][1:]
    level = rms(np.concatenate(words))
    return set_in_silence(pieces, RATE, level=level, settings=settings, random=random)


def _without_clicks(samples: Float32) -> Float32:
    """The takes are trimmed tightly and some have an offset, so their ends would be steps."""
    smooth, edge = samples - samples.mean(), len(_FADE) // 2
    smooth[:edge] *= _FADE[:edge]
    smooth[-edge:] *= _FADE[-edge:]
    return np.asarray(smooth, np.float32)
