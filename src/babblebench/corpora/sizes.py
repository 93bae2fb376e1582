"""How large each built-in corpus is, for planning before it has been downloaded."""

from math import ceil
from typing import NamedTuple

from babblebench.corpora import settings as models


class PartSize(NamedTuple):
    speakers: range
    """By number. Parts with a number in common have that speaker in common."""
    utterances_each: float
    words_each: float
    """Of an utterance."""


class CorpusSize(NamedTuple):
    parts: dict[str, PartSize]
    seconds_a_word: float
    rate: int
    vocabulary: int = 10
    unknown_share: float = 0.0
    """Of the test words: those that its own lexicon or language model lacks."""


def corpus_size(name: str, settings: models.CorpusSettings) -> CorpusSize:
    string = (1 + settings.max_digits) / 2 if isinstance(settings, models.StringSettings) else 1
    match settings:
        case models.SyntheticDigitsSettings():
            counts = settings.train_utterances, settings.dev_utterances, settings.test_utterances
            voices = [min(most, ceil(n / 4)) for most, n in zip((24, 4, 8), counts, strict=True)]
            each = [(v, n / v, string) for v, n in zip(voices, counts, strict=True)]
            return CorpusSize(_apart(*each), 0.47, settings.sample_rate)
        case models.FsddSettings():
            takes = settings.train_takes, settings.dev_takes, settings.test_takes
            parts = [PartSize(range(6), 10 * each / string, string) for each in takes]
            seconds = 0.44 if name == "fsdd" else 0.6
            return CorpusSize(dict(zip(_PARTS, parts, strict=True)), seconds, 8000)
        case models.ArabicDigitsSettings(dev_speakers=dev):
            each = [(n, 10 * settings.takes / string, string) for n in (18 - dev, dev, 12)]
            return CorpusSize(_apart(*each), 1 if name == "arabic-digits" else 0.83, 16000)
        case models.An4Settings(dev_speakers=dev):
            said, vocabulary, unknown = (12.85, 101, 0.0026) if name == "an4" else (2.4, 11, 0)
            each = [(n, said, 5.8) for n in (74 - dev, dev, 10)]
            return CorpusSize(_apart(*each), 0.46, 16000, vocabulary, unknown)
        case models.MiniLibrispeechSettings():
            train = 28, min(settings.train_per_speaker or 54.25, 54.25), 34.7
            limits = settings.dev_per_speaker, settings.test_per_speaker
            held_out = [(20, min(limit or 67.6, 67.6), 23.8) for limit in limits]
            language = (25_814, 0.03) if settings.has_text() else (6671, 0.124)
            return CorpusSize(_apart(train, *held_out), 0.36, 16000, *language)
        case models.Aurora2Settings(dev_speakers=dev):  # As its paper has it.
            plain = _apart((110 - dev, 76.7, 3.3), (dev, 76.7, 3.3), (104, 269.5, 3.3))
            test = plain.pop("test")
            tests = {"test-A": test, "test-B": test, "test-C": test._replace(utterances_each=135)}
            multi = {f"{part}-multi": size for part, size in plain.items()}
            return CorpusSize(plain | multi | tests, 0.53, 8000, 11)
    raise NotImplementedError(name)


_PARTS = ("train", "dev", "test")


def _apart(*parts: tuple[int, float, float]) -> dict[str, PartSize]:
    """From each part's number of speakers, who are in no other part."""
    sizes, first = {}, 0
    for name, (speakers, utterances, words) in zip(_PARTS, parts, strict=True):
        sizes[name] = PartSize(range(first, first + speakers), utterances, words)
        first += speakers
    return sizes
