"""Strings of one speaker's Arabic digits. Each take is trimmed to its word and used once."""

from collections.abc import Iterator
from itertools import groupby

import numpy as np

from babblebench.corpora.arabic_digits import ARCHIVE, RATE, clips_by_part
from babblebench.corpora.digits import strings_of
from babblebench.corpora.prepared import AudioFolder, Prepared
from babblebench.corpora.settings import ArabicDigitStringsSettings
from babblebench.kaldi.utterance import Utterance
from babblebench.support.arrays import Bools, Float32, Float64
from babblebench.support.audio import read_audio
from babblebench.support.downloads import fetch_archive
from babblebench.support.seeds import seeded

_FRAME = RATE // 100
_OVER_BACKGROUND_DB = 10
_UNDER_PEAK_DB = 35
_PAUSE_FRAMES = 35
"""The longest inside a word: the doubled t of "sitta" is a long closure."""
_MARGIN_FRAMES = 4


def prepare(settings: ArabicDigitStringsSettings, audio: AudioFolder) -> Prepared:
    folder, digest = fetch_archive(ARCHIVE)
    parts = {
        part: [*_strings(clips, settings, audio)]
        for part, clips in clips_by_part(folder, settings).items()
    }
    return Prepared(parts, digest)


def _strings(
    clips: list[Utterance], settings: ArabicDigitStringsSettings, audio: AudioFolder
) -> Iterator[Utterance]:
    for speaker, own in groupby(clips, key=lambda clip: clip.speaker):
        takes = [(" ".join(c.words or ()), trimmed(read_audio(c.files[0]).samples)) for c in own]
        random = seeded(settings.seed, "arabic-digit-strings", speaker)
        for number, (words, sound) in enumerate(strings_of(takes, RATE, settings, random)):
            key = f"{speaker}-{number:03}"
            yield Utterance(key, speaker, words, audio.write(key, sound))


def trimmed(clip: Float32) -> Float32:
    """The strongest stretch of sound, without a click or breath further off."""
    frames = clip[: len(clip) // _FRAME * _FRAME].reshape(-1, _FRAME).astype(np.float64)
    power = frames.var(axis=1)
    # Differencing brings out the weak fricatives with which half the digits begin.
    sounding = np.flatnonzero(_is_sound(power) | _is_sound(np.diff(frames).var(axis=1)))
    stretches = np.split(sounding, np.flatnonzero(np.diff(sounding) > _PAUSE_FRAMES) + 1)
    word = max(stretches, key=lambda stretch: power[stretch].sum())
    first, last = max(word[0] - _MARGIN_FRAMES, 0), word[-1] + 1 + _MARGIN_FRAMES
    return clip[first * _FRAME : last * _FRAME]


def _is_sound(power: Float64) -> Bools:
    over_background = np.percentile(power, 10) * 10 ** (_OVER_BACKGROUND_DB / 10)
    threshold = max(over_background, power.max() / 10 ** (_UNDER_PEAK_DB / 10))
    return np.asarray(power >= min(threshold, power.max()))
