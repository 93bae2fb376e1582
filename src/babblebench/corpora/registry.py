"""The corpora that `babblebench corpus` knows. Light to import.

A corpus is an entry here and a module with ``prepare(settings, audio) -> Prepared``.
"""

from dataclasses import dataclass

from babblebench.corpora import settings as models
from babblebench.errors import InputError, suggest


@dataclass(frozen=True)
class Corpus:
    module: str
    settings: type[models.CorpusSettings]
    description: str
    credit: str
    limit: str
    """What a reader of results on this corpus must know."""
    parts: tuple[str, ...] = ("train", "dev", "test")
    premixed: bool = False
    has_lexicon: bool = False
    has_lm: bool = False
    lm_is_trained: bool = False
    """Whether the language model is only an n-gram of the training transcripts."""

    def parts_for(self, settings: models.CorpusSettings) -> tuple[str, ...]:
        """The data directories that are written under these settings."""
        return tuple(p for p in self.parts if settings.has_dev() or not p.startswith("dev"))


_FSDD_CREDIT = "Free Spoken Digit Dataset, by Zohar Jackson and contributors, CC BY-SA 4.0."
_SIX_MEN = "The speakers are six men, the same in training and test."

CORPORA = {
    "synthetic-digits": Corpus(
        "synthetic_digits",
        models.SyntheticDigitsSettings,
        "Digit strings from a speech synthesiser; needs no network.",
        "Spoken by eSpeak NG, which is under the GPL 3.0 or later.",
        "The speech is synthetic, so the results say nothing about real speech. "
        "For real speech, run `babblebench run aurora`.",
    ),
    "fsdd": Corpus(
        "fsdd",
        models.FsddSettings,
        "3,000 isolated English digits at 8 kHz.",
        _FSDD_CREDIT,
        _SIX_MEN,
    ),
    "fsdd-strings": Corpus(
        "fsdd_strings",
        models.FsddStringsSettings,
        "The same digits joined into strings of 1 to 7.",
        _FSDD_CREDIT,
        f"{_SIX_MEN} The strings are joined from digits spoken alone.",
    ),
    "an4": Corpus(
        "an4",
        models.An4Settings,
        "Spelled names, numbers and dates from 84 speakers at 16 kHz.",
        "AN4, by Carnegie Mellon University, under its BSD-style licence.",
        "AN4 is small: 48 minutes in all, and 773 words in its own test set.",
        has_lexicon=True,
        has_lm=True,
    ),
    "mini-librispeech": Corpus(
        "mini_librispeech",
        models.MiniLibrispeechSettings,
        "5.3 hours of read English at 16 kHz, with a lexicon and a trigram.",
        "LibriSpeech, by Vassil Panayotov, Guoguo Chen, Daniel Povey and Sanjeev Khudanpur, "
        "CC BY 4.0. Pronunciations from the CMU Pronouncing Dictionary.",
        "The lexicon and language model come from the training transcripts alone, so many test "
        "words are unknown and error rates are far above published LibriSpeech figures.",
        has_lexicon=True,
        has_lm=True,
        lm_is_trained=True,
    ),
    "aurora2": Corpus(
        "aurora2",
        models.Aurora2Settings,
        "Your licensed copy of Aurora-2, with its premixed sets; set `root`.",
        "Aurora-2, by Hans-Guenter Hirsch and David Pearce, distributed by ELRA.",
        "The reader is tested on a miniature of the discs' layout and has not met the real discs.",
        parts=("train", "train-multi", "dev", "dev-multi", "test-A", "test-B", "test-C"),
        premixed=True,
    ),
}


def find_corpus(name: str) -> Corpus:
    if name not in CORPORA:
        raise InputError(f"There is no corpus '{name}'. {suggest(name, CORPORA)}")
    return CORPORA[name]
