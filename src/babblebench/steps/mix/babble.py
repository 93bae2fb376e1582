"""Making a mixing's noises, of which babble is summed from speech."""

import itertools
import math
from collections.abc import Callable, Iterator, Sequence, Set
from typing import NamedTuple, Self

import numpy as np

from babblebench.errors import InputError, some
from babblebench.kaldi.datadir import DataDir
from babblebench.kaldi.utterance import Recording, Utterance
from babblebench.noise.generated import LOOP_SECONDS, babble
from babblebench.noise.levels import active_level, within_range
from babblebench.noise.sources import ALTERNATE, Noise, Stretch
from babblebench.noise.tracks import noise_samples
from babblebench.steps.audio import AudioReader, by_recording
from babblebench.support.arrays import Float32, Floats
from babblebench.support.audio import Audio, resample
from babblebench.support.audio_formats.encodings import RawFormat
from babblebench.support.messages import warn
from babblebench.support.seeds import seeded

_TALKER_DBOV = -26.0
_BATCH = 64

# Variants that the synthetic corpus does not use.
_VOICES = "m2 Alex Alicia anika steph2 shelby norbert pablo pedro miguel michel zac"
_CHATTER = (
    "we should meet by the river after lunch unless it rains again tomorrow morning because "
    "my sister asked whether anybody had seen her yellow jacket near that little garden shop"
)
_SENTENCES, _SENTENCE_WORDS = 48, 10


class Talkers(NamedTuple):
    """Utterances and the reader of their audio."""

    place: object
    utterances: Sequence[Utterance]
    read: Callable[[Utterance], Audio]

    @classmethod
    def of(cls, data: DataDir, raw: RawFormat | None = None) -> Self:
        data.require_audio()
        return cls(data.path, data.utterances, AudioReader(raw=raw))


def noise_or_babble(
    noise: Noise, given: Talkers, *, tested: Set[str], rate: int, stretch: Stretch, seed: int
) -> Floats:
    """A noise to add to the ``tested`` speakers. Babble is of ``given``, unless it names others.

    Training and tests take alternate utterances.
    """
    if noise.source != "babble":
        return noise_samples(noise, rate, stretch, seed)
    random = seeded(seed, "babble", stretch)
    if noise.speech == "synthetic":
        sentences = [_levelled(audio, rate) for audio in _synthesised(random)]
        talk = (sentences[random.integers(len(sentences))] for _ in itertools.count())
        return babble(rate, noise.talkers, talk)
    talkers = Talkers.of(an4_talkers()) if noise.speech == "an4" else given
    pool = talkers.utterances[ALTERNATE[stretch]]
    if pool and stretch != "train":
        pool = _of_other_speakers(pool, tested)
    return babble(rate, noise.talkers, _endless_talk(talkers, pool, rate, random))


def an4_talkers() -> DataDir:
    from babblebench.corpora.an4 import ARCHIVE
    from babblebench.support.downloads import fetch_archive

    folder = fetch_archive(ARCHIVE).folder / "wav/an4_clstk"
    files = sorted(folder.glob("*/*.wav"))
    return DataDir(
        folder, tuple(Utterance(f.stem, f.parent.name, None, Recording(f.stem, f)) for f in files)
    )


def _synthesised(random: np.random.Generator) -> Iterator[Audio]:
    from babblebench.corpora.espeak import Prompt, speak

    prompts = [
        Prompt(
            " ".join(random.choice(_CHATTER.split(), _SENTENCE_WORDS)),
            f"en-us+{voice}",
            words_per_minute=int(random.integers(140, 190)),
            pitch=int(random.integers(30, 70)),
        )
        for voice in itertools.islice(itertools.cycle(_VOICES.split()), _SENTENCES)
    ]
    for pcm, rate in speak(prompts):
        yield Audio(np.frombuffer(pcm, np.int16).astype(np.float32), rate)


def _of_other_speakers(pool: Sequence[Utterance], tested: Set[str]) -> Sequence[Utterance]:
    """The utterances of speakers who are not tested, if there are any."""
    if others := tuple(u for u in pool if u.origin.speaker not in tested):
        return others
    warn(
        f"the babble is spoken by the speakers that it is added to ({some(sorted(tested))}). "
        "For other voices, use --babble-from, or set the noise's `speech`."
    )
    return pool


def _endless_talk(
    talkers: Talkers, pool: Sequence[Utterance], rate: int, random: np.random.Generator
) -> Iterator[Float32]:
    while True:
        order = [pool[index] for index in random.permutation(len(pool))]
        audible = 0
        for start in range(0, len(order), _BATCH):
            for utterance in sorted(order[start : start + _BATCH], key=by_recording):
                samples = _levelled(talkers.read(utterance), rate)
                audible += len(samples)
                yield samples
        if not audible:
            raise InputError(
                f"{talkers.place}: has too few utterances that are not silent to make babble. "
                "Name other speech with --babble-from."
            )


def _levelled(audio: Audio, rate: int) -> Float32:
    """As loud as every other talker; empty if it is silent."""
    audio = audio._replace(samples=within_range(audio.samples)[0])
    samples = resample(audio, rate).samples[: LOOP_SECONDS * rate]
    level = active_level(samples, rate)
    if not math.isfinite(level):
        return samples[:0]
    return samples * np.float32(10 ** ((_TALKER_DBOV - level) / 20))
