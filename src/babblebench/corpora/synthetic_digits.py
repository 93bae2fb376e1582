"""Connected digits from a speech synthesiser. No voice speaks in two parts."""

import hashlib
import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

import numpy as np

from babblebench.corpora.digits import DIGITS, rms, set_in_silence
from babblebench.corpora.espeak import Prompt, speak
from babblebench.corpora.prepared import AudioFolder, Prepared
from babblebench.corpora.settings import SyntheticDigitsSettings
from babblebench.kaldi.utterance import Utterance
from babblebench.support.audio import Audio, resample
from babblebench.support.seeds import seeded

# eSpeak NG's variants, leaving out the robots and whispers. Small sets use the first few.
_VOICES = {
    "train": "m1 f1 m3 Annie Andy belinda m5 f3 Denis linda m7 steph Gene Hugo Lee Mike "
    "john max paul quincy rob travis victor Michael",
    "dev": "m6 f5 Diogo aunty",
    "test": "m4 f2 Mario f4 Henrique Andrea m8 robert",
}
_WOMEN = {
    "f1",
    "f2",
    "f3",
    "f4",
    "f5",
    "Annie",
    "Andrea",
    "aunty",
    "belinda",
    "linda",
    "steph",
}
_LEAST_PER_VOICE = 4
"""Utterances, so that a speaker's mean can be estimated."""
_WORDS_PER_MINUTE = (125, 165)
_PITCH = (35, 65)


def prepare(settings: SyntheticDigitsSettings, audio: AudioFolder) -> Prepared:
    sizes = {
        "train": settings.train_utterances,
        "dev": settings.dev_utterances,
        "test": settings.test_utterances,
    }
    parts: dict[str, list[Utterance]] = {part: [] for part in sizes}
    digest = hashlib.sha256()
    for part, size in sizes.items():
        script = list(_script(part, size, settings))
        spoken = speak([prompt for _, prompt in script])
        for (utterance, _), (pcm, rate) in zip(script, spoken, strict=True):
            digest.update(pcm)
            sound = _finished(pcm, rate, settings, seeded(settings.seed, "floor", utterance.id))
            parts[part].append(replace(utterance, recording=audio.write(utterance.id, sound)))
    return Prepared(parts, digest.hexdigest())


def _script(
    part: str, size: int, settings: SyntheticDigitsSettings
) -> Iterator[tuple[Utterance, Prompt]]:
    random = seeded(settings.seed, "synthetic-digits", part)
    voices = _VOICES[part].split()[: math.ceil(size / _LEAST_PER_VOICE)]
    digits = _dealt_digits(random)
    for number in range(size):
        voice = voices[number % len(voices)]
        words = tuple(islice(digits, int(random.integers(1, settings.max_digits + 1))))
        speaker, gender = voice.lower(), "f" if voice in _WOMEN else "m"
        pace, pitch = int(random.integers(*_WORDS_PER_MINUTE)), int(random.integers(*_PITCH))
        yield (
            Utterance(f"{speaker}-{number:05}", speaker, words, gender=gender),
            Prompt(" ".join(words), f"en-us+{voice}", pace, pitch),
        )


def _dealt_digits(random: np.random.Generator) -> Iterator[str]:
    """Digits from packs of twenty, so that even a tiny set has them all, and some repeat."""
    while True:
        yield from (DIGITS[card % 10] for card in random.permutation(20))


def _finished(
    pcm: bytes, rate: int, settings: SyntheticDigitsSettings, random: np.random.Generator
) -> Audio:
    speech = np.trim_zeros(np.frombuffer(pcm, np.int16)).astype(np.float32)
    samples, rate = resample(Audio(speech, rate), settings.sample_rate)
    return set_in_silence([samples], rate, level=rms(samples), settings=settings, random=random)
